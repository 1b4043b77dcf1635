using MapperGen.Infrastructure;
using MapperGen.Providers;

namespace MapperGen.Distributed;

/// <summary>The part of a transaction that is on a source which can prepare.</summary>
internal sealed class Branch(PrimaryConnection connection, BranchId id)
{
    private readonly TwoPhase _twoPhase = connection.Database.TwoPhase!;
    private readonly string _id = id.ToString();
    private bool _mayBePrepared;
    private bool _isFinished;

    public PrimaryConnection Connection => connection;

    /// <summary>Whether it may outlast its connection, and so need recovery.</summary>
    public bool MayRemain => _mayBePrepared && !_isFinished;

    /// <summary>What kept it from being finished.</summary>
    public Exception? LastError { get; private set; }

    public ValueTask BeginAsync(TransactOptions options, Io io) => _twoPhase.BeginAsync(connection.Session, _id, options.Isolation, io);

    public async ValueTask CommitInOnePhaseAsync(Io io)
    {
        await _twoPhase.CommitInOnePhaseAsync(connection.Session, _id, io).ConfigureAwait(false);
        _isFinished = true;
    }

    public ValueTask PrepareAsync(Io io)
    {
        // The server may prepare it even if no answer comes.
        _mayBePrepared = true;
        return _twoPhase.PrepareAsync(connection.Session, _id, io);
    }

    /// <summary>Commits or rolls back what is prepared. False leaves it to recovery, and so nothing here may throw.</summary>
    public async ValueTask<bool> TryFinishAsync(bool commit, Io io)
    {
        try
        {
            await _twoPhase.FinishAsync(connection.Session, _id, commit, io).ConfigureAwait(false);
            _isFinished = true;
            return true;
        }
        catch (Exception error)
        {
            LastError = error;
            return false;
        }
    }

    public async ValueTask CloseAsync(Io io)
    {
        try
        {
            if (!_isFinished)
            {
                await _twoPhase.LeaveAsync(connection.Session, _id, _mayBePrepared, io).ConfigureAwait(false);
            }
        }
        finally
        {
            await connection.CloseAsync(io).ConfigureAwait(false);
        }
    }
}
