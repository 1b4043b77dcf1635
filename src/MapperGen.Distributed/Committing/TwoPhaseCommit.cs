using System.Data.Common;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using Microsoft.Extensions.Logging;

namespace MapperGen.Distributed;

/// <summary>
/// The protocol. The decision's row is inserted in the log source's own transaction, the branches prepare,
/// and then that transaction commits. That commit is the decision; a crash before it means a rollback.
/// </summary>
internal sealed partial class TwoPhaseCommit(
    CommitServices services,
    string id,
    string logIdentity,
    PrimaryConnection log,
    List<Branch> branches
)
{
    public async ValueTask RunAsync(AbortSignal? abort, Io io)
    {
        Exception? unanswered;
        try
        {
            await PrepareAsync(abort, io.With(abort?.Token ?? default)).ConfigureAwait(false);
            unanswered = await CommitLogAsync(io).ConfigureAwait(false);
        }
        catch
        {
            await FinishAsync(commit: false, io).ConfigureAwait(false);
            throw;
        }
        finally
        {
            await log.CloseAsync(io).ConfigureAwait(false);
        }

        if (unanswered is not null)
        {
            await RequireCommittedAsync(unanswered, io).ConfigureAwait(false);
        }

        await FinishAsync(commit: true, io).ConfigureAwait(false);
        if (branches.Find(branch => branch.MayRemain) is { } unfinished)
        {
            LogLeftToRecovery(services.Logger, id, unfinished.Connection.Source.Name, unfinished.LastError?.Message);
        }
        else
        {
            services.LogCleaner.Remove(id);
        }
    }

    [LoggerMessage(
        40,
        LogLevel.Warning,
        "Transaction {Transaction} is committed, but '{Source}' has not confirmed its part, which recovery will commit: {Cause}",
        EventName = "BranchLeftToRecovery"
    )]
    private static partial void LogLeftToRecovery(ILogger logger, string transaction, string source, string? cause);

    [LoggerMessage(
        41,
        LogLevel.Error,
        "The outcome of transaction {Transaction} is unknown, because the log source did not answer its commit",
        EventName = "CommitInDoubt"
    )]
    private static partial void LogInDoubt(ILogger logger, string transaction);

    private async ValueTask PrepareAsync(AbortSignal? abort, Io io)
    {
        const string Preparing = "Preparing the commit";
        var connection = log;
        var step = Preparing;
        try
        {
            // Each is asked inside its branch, where even a pooler cannot answer from another server.
            var servers = new List<ServerFingerprint>();
            foreach (var branch in branches)
            {
                connection = branch.Connection;
                servers.Add(await ServerFingerprint.AskAsync(connection, io).ConfigureAwait(false));
            }

            connection = log;
            step = "Writing the transaction log";
            await LogTable.InsertCommitAsync(log, services.Log.Application, id, servers, io).ConfigureAwait(false);

            step = Preparing;
            foreach (var branch in branches)
            {
                connection = branch.Connection;
                await branch.PrepareAsync(io).ConfigureAwait(false);
            }

            io.Token.ThrowIfCancellationRequested();
        }
        catch (Exception error) when (error is DbException or OperationCanceledException)
        {
            throw abort?.Reason ?? connection.Database.Translate(error, $"{step} on '{connection.Source.Name}'", io);
        }
    }

    /// <summary>Throws if the server refuses. If it does not answer, the result is the error.</summary>
    private async ValueTask<Exception?> CommitLogAsync(Io io)
    {
        try
        {
            await log.Session.CommitAsync(io).ConfigureAwait(false);
            return null;
        }
        catch (DbException error) when (log.Database.TranslateCommit(error, io) is var refusal and not CommitInDoubtException)
        {
            throw refusal;
        }
        catch (Exception error) when (error is not TransactionRolledBackException)
        {
            return error;
        }
    }

    /// <summary>Asks the log on a new connection, as recovery would.</summary>
    private async ValueTask RequireCommittedAsync(Exception unanswered, Io io)
    {
        Decision? decision;
        try
        {
            decision = await services.Log.DecideAsync(log.Source, logIdentity, id, io).ConfigureAwait(false);
        }
        catch (Exception)
        {
            decision = null;
        }

        if (decision is { IsCommit: true })
        {
            return;
        }

        // An abort can also be written after recovery has committed everything and removed the row. A branch that is still there rules that out.
        if (decision is not null && await FinishAsync(commit: false, io).ConfigureAwait(false))
        {
            services.LogCleaner.Remove(id);
            throw new TransactionRolledBackException(
                $"The transaction is rolled back everywhere, because the connection to '{log.Source.Name}' broke before its commit. Run it again.",
                unanswered
            );
        }

        LogInDoubt(services.Logger, id);
        throw new CommitInDoubtException(
            $"'{log.Source.Name}' did not answer the commit of transaction {id}. Recovery will commit it everywhere or nowhere. Look for its rows before you run it again.",
            unanswered,
            id
        );
    }

    /// <summary>Whether it has finished any branch itself.</summary>
    private async ValueTask<bool> FinishAsync(bool commit, Io io)
    {
        var any = false;
        foreach (var branch in branches.Where(branch => branch.MayRemain))
        {
            any |= await branch.TryFinishAsync(commit, io).ConfigureAwait(false);
        }

        return any;
    }
}
