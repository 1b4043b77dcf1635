using System.Data.Common;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Providers;

namespace MapperGen.Distributed;

/// <summary>A transaction that sources join at first use. The log source runs a plain transaction, and every other a branch.</summary>
internal sealed class DistributedTransaction(TransactOptions options, AbortSignal? abort, CommitServices services)
    : Transaction(options, abort)
{
    private readonly string _id = Guid.CreateVersion7().ToString("N");
    private readonly List<Source> _sources = [];
    private readonly List<PrimaryConnection> _plain = [];
    private readonly List<Branch> _branches = [];
    private Source? _logSource;
    private string? _logIdentity;

    /// <summary>It stays the same, even if the context gets a new one meanwhile.</summary>
    private Source LogSource => LazyInitializer.EnsureInitialized(ref _logSource, () => services.Log.Source);

    public override Source Enlist(string name, SourceTable sources)
    {
        lock (_sources)
        {
            if (_sources.Find(source => source.IsNamed(name)) is { } enlisted)
            {
                return enlisted;
            }

            var added = IsLog(name) ? LogSource : sources.Get(name);
            var needsTwoPhases = !Options.ReadOnly && _sources.Count > 0;
            if (needsTwoPhases && _sources.Append(added).FirstOrDefault(source => !IsLog(source.Name) && !CanPrepare(source)) is { } unfit)
            {
                throw new DataSourceException(
                    $"'{unfit.Name}' is on {unfit.Primary.Database.Dialect.Name}, which cannot prepare a transaction, and so can share one only as the log source. Name it as logSource in UseDistributedTransactions, or give it a transaction of its own."
                );
            }

            _sources.Add(added);
            return added;
        }
    }

    public override async ValueTask<Session> ConnectAsync(Source source, Io io) =>
        (await GetConnectionAsync(source, io).ConfigureAwait(false)).Session;

    protected override async ValueTask CommitAsync(Io io)
    {
        if (_branches.Count == 0)
        {
            // There is at most one, unless none of them has written.
            foreach (var connection in _plain)
            {
                await CommitAsync(connection.Source, connection.Session, io).ConfigureAwait(false);
            }
        }
        else if (_plain.Count == 0 && _branches is [var only])
        {
            await CommitAsync(only.Connection.Source, only.Connection.Session, () => only.CommitInOnePhaseAsync(io), io)
                .ConfigureAwait(false);
        }
        else
        {
            await CommitInTwoPhasesAsync(io).ConfigureAwait(false);
        }
    }

    protected override async ValueTask ReleaseAsync(Io io)
    {
        foreach (var connection in _plain)
        {
            await connection.CloseAsync(io).ConfigureAwait(false);
        }

        foreach (var branch in _branches)
        {
            await branch.CloseAsync(io).ConfigureAwait(false);
        }

        if (_branches.Exists(branch => branch.MayRemain))
        {
            services.WakeRecovery();
        }
    }

    private static bool CanPrepare(Source source) => source.Primary.Database.TwoPhase is not null;

    private bool IsLog(string name) => SourceTable.Names.Equals(name, services.Log.SourceName);

    private async ValueTask CommitInTwoPhasesAsync(Io io)
    {
        var log = await GetConnectionAsync(LogSource, io).ConfigureAwait(false);
        if (log.Session.HasLostTransaction || _branches.Exists(branch => branch.Connection.Session.HasLostTransaction))
        {
            throw LostTransaction();
        }

        // From here the protocol closes the log's connection, since it may have to before it can go on.
        _plain.Remove(log);
        await new TwoPhaseCommit(services, _id, _logIdentity!, log, _branches).RunAsync(Abort, io).ConfigureAwait(false);
        Callbacks.MayCommitLater = _branches.Exists(branch => branch.MayRemain);
    }

    private async ValueTask<PrimaryConnection> GetConnectionAsync(Source source, Io io)
    {
        var open = _plain.Find(connection => connection.Source == source);
        open ??= _branches.Find(branch => branch.Connection.Source == source)?.Connection;
        if (open is not null)
        {
            return open;
        }

        var isBranch = !Options.ReadOnly && !IsLog(source.Name) && CanPrepare(source);
        if (isBranch)
        {
            _logIdentity ??= await services.Log.LikelyIdentityAsync(LogSource, io).ConfigureAwait(false);
        }

        var connection = await PrimaryConnection.OpenAsync(source, io).ConfigureAwait(false);
        try
        {
            var beginning = isBranch ? BeginBranchAsync(connection, io) : BeginPlainAsync(connection, io);
            await beginning.ConfigureAwait(false);
            return connection;
        }
        catch (Exception error)
        {
            // A branch that is listed is closed when the transaction is released.
            if (!_branches.Exists(branch => branch.Connection == connection))
            {
                await connection.CloseAsync(io).ConfigureAwait(false);
            }
            if (error is DbException)
            {
                throw connection.Database.Translate(error, $"Beginning the transaction on '{source.Name}'", io);
            }

            throw;
        }
    }

    private async ValueTask BeginBranchAsync(PrimaryConnection connection, Io io)
    {
        var id = new BranchId(services.Log.Application, _logIdentity!, _id, _branches.Count + 1);
        var branch = new Branch(connection, id);

        // It is listed first, because even a begin that fails may need leaving with care.
        _branches.Add(branch);
        await branch.BeginAsync(Options, io).ConfigureAwait(false);
    }

    private async ValueTask BeginPlainAsync(PrimaryConnection connection, Io io)
    {
        // Before the begin: inside a serializable transaction, this read would conflict with every other decision.
        if (!Options.ReadOnly && IsLog(connection.Source.Name))
        {
            await RequireSameLogAsync(connection, io).ConfigureAwait(false);
        }

        await connection.Session.BeginAsync(Options.Isolation, Options.ReadOnly, io).ConfigureAwait(false);
        _plain.Add(connection);
    }

    /// <summary>Branches that have begun already carry the log's identity in their ids.</summary>
    private async ValueTask RequireSameLogAsync(PrimaryConnection connection, Io io)
    {
        var identity = await services.Log.IdentifyAsync(connection, io).ConfigureAwait(false);
        _logIdentity ??= identity;
        if (identity != _logIdentity)
        {
            throw new TransactionRolledBackException(
                $"The transaction is rolled back, because the transaction log on '{connection.Source.Name}' has been emptied or replaced. Run it again."
            );
        }
    }
}
