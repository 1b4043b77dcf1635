using MapperGen.Execution;
using MapperGen.Infrastructure;
using Microsoft.Extensions.Logging;

namespace MapperGen.Distributed;

/// <summary>Finishes the branches that coordinators have left. It keeps no state, and takes a branch for finished only when its server lists it no more.</summary>
internal sealed partial class Recovery(DecisionLog log, BranchScanner scanner, Executor executor)
{
    public async Task<RecoveryResult> RunAsync(CancellationToken cancellationToken)
    {
        var io = Io.Async(cancellationToken);
        var source = log.Source;
        var identity = await log.IdentifyAsync(source, io).ConfigureAwait(false);

        // Before the listing: every branch of a commit that is read here was prepared by then, so one that is not listed is finished.
        var decisions = await log.ReadAsync(source, identity, io).ConfigureAwait(false);
        var listings = await scanner.ListAsync(io).ConfigureAwait(false);
        var lingering = await scanner.LingeringAsync(listings, io).ConfigureAwait(false);

        var committed = 0;
        var rolledBack = 0;
        foreach (var listing in lingering)
        {
            var ofThisLog = listing.Branches.FindAll(branch => branch.Log == identity);
            foreach (var branch in await TakeOverAsync(listing.Source, ofThisLog, io).ConfigureAwait(false))
            {
                var decision = decisions.Find(known => known.Transaction == branch.Transaction);
                decision ??= await log.DecideAsync(source, identity, branch.Transaction, io).ConfigureAwait(false);
                if (decision is null)
                {
                    // Its coordinator still lives.
                    continue;
                }

                decisions.Add(decision);
                var isFinished = await TryFinishAsync(listing.Source, branch, decision.IsCommit, io).ConfigureAwait(false);
                if (isFinished && decision.IsCommit)
                {
                    committed++;
                }
                else if (isFinished)
                {
                    rolledBack++;
                }
            }
        }

        await InvalidateCachesAsync(lingering, decisions).ConfigureAwait(false);
        var last = Array.Exists(listings, listing => listing.Branches.Count > 0)
            ? await scanner.ListAsync(io).ConfigureAwait(false)
            : listings;
        var finishedDecisions = decisions.Where(new CompletionEvidence(listings, last).IsFinished).Select(decision => decision.Transaction);
        await DecisionLog.RemoveAsync(source, [.. finishedDecisions.Distinct()], io).ConfigureAwait(false);
        var unreachable = last.Where(listing => listing.Error is not null).Select(listing => listing.Source.Name);
        return new RecoveryResult(
            committed,
            rolledBack,
            Describe(BranchScanner.Among(last, lingering), identity, decisions),
            [.. unreachable]
        );
    }

    public async Task<IReadOnlyList<InDoubtBranch>> ListAsync(CancellationToken cancellationToken)
    {
        var io = Io.Async(cancellationToken);
        var source = log.Source;
        var identity = await log.IdentifyAsync(source, io).ConfigureAwait(false);
        var listings = await scanner.ListAsync(io).ConfigureAwait(false);
        var lingering = await scanner.LingeringAsync(listings, io).ConfigureAwait(false);
        if (Array.Find(lingering, listing => listing.Error is not null) is { Error: { } error })
        {
            throw error;
        }

        var decisions = await log.ReadAsync(source, identity, io).ConfigureAwait(false);
        return Describe(lingering, identity, decisions);
    }

    private static List<InDoubtBranch> Describe(Listing[] listings, string identity, List<Decision> decisions)
    {
        var described =
            from listing in listings
            from branch in listing.Branches
            select new InDoubtBranch(branch.Transaction, branch.ToString(), listing.Source.Name, StateOf(branch, identity, decisions));

        // Two sources on one server list the same branches.
        return [.. described.DistinctBy(branch => branch.BranchId)];
    }

    private static InDoubtState StateOf(BranchId branch, string identity, List<Decision> decisions)
    {
        if (branch.Log != identity)
        {
            return InDoubtState.OtherLog;
        }

        var isCommitted = decisions.Exists(decision => decision.IsCommit && decision.Transaction == branch.Transaction);
        return isCommitted ? InDoubtState.Committed : InDoubtState.NotCommitted;
    }

    private static async Task<IEnumerable<BranchId>> TakeOverAsync(Source source, List<BranchId> branches, Io io)
    {
        if (branches.Count == 0)
        {
            return [];
        }

        try
        {
            var ids = branches.ConvertAll(branch => branch.ToString());
            var free = await PrimaryConnection
                .UseAsync(source, connection => connection.Database.TwoPhase!.TakeOverAsync(connection.Session, ids, io), io)
                .ConfigureAwait(false);
            return branches.Where(branch => free.Contains(branch.ToString()));
        }
        catch (DatabaseException)
        {
            // The last listing reports the source.
            return [];
        }
    }

    [LoggerMessage(
        42,
        LogLevel.Information,
        "Recovery has {Action} the part of transaction {Transaction} on '{Source}'",
        EventName = "BranchRecovered"
    )]
    private static partial void LogFinished(ILogger logger, string action, string transaction, string source);

    [LoggerMessage(
        43,
        LogLevel.Debug,
        "Recovery could not finish transaction {Transaction} on '{Source}', perhaps because another instance has: {Cause}",
        EventName = "BranchNotRecovered"
    )]
    private static partial void LogNotFinished(ILogger logger, string transaction, string source, string cause);

    // Each source that lists the branch counts, because MySQL does not say which of a server's databases a branch has written to.
    private async Task InvalidateCachesAsync(Listing[] listings, List<Decision> decisions)
    {
        var committed = decisions.Where(decision => decision.IsCommit).Select(decision => decision.Transaction).ToHashSet();
        foreach (var listing in listings.Where(listing => listing.Branches.Exists(branch => committed.Contains(branch.Transaction))))
        {
            await executor.Pipeline.OnUnseenCommitAsync(executor, listing.Source.Name).ConfigureAwait(false);
        }
    }

    private async Task<bool> TryFinishAsync(Source source, BranchId branch, bool commit, Io io)
    {
        try
        {
            await PrimaryConnection.UseAsync(source, FinishAsync, io).ConfigureAwait(false);
            LogFinished(executor.Logger, commit ? "committed" : "rolled back", branch.Transaction, source.Name);
            return true;
        }
        catch (DatabaseException error)
        {
            LogNotFinished(executor.Logger, branch.Transaction, source.Name, error.Message);
            return false;
        }

        async ValueTask<bool> FinishAsync(PrimaryConnection connection)
        {
            await connection.Database.TwoPhase!.FinishAsync(connection.Session, branch.ToString(), commit, io).ConfigureAwait(false);
            return true;
        }
    }
}
