using MapperGen.Infrastructure;
using MapperGen.Providers;

namespace MapperGen.Distributed;

/// <summary>The part of a transaction that is on a source which can prepare.</summary>
internal sealed class Branch(Link link, BranchId id)
{
    private readonly TwoPhase _twoPhase = link.Database.TwoPhase!;
    private readonly string _id = id.ToString();
    private bool _mayBePrepared;
    private bool _isFinished;

    public Link Link => link;

    /// <summary>Whether it may outlast its connection, and so need recovery.</summary>
    public bool MayRemain => _mayBePrepared && !_isFinished;

    /// <summary>What kept it from being finished.</summary>
    public Exception? Hindrance { get; private set; }

    public ValueTask BeginAsync(TransactOptions options, Io io) => _twoPhase.BeginAsync(link.Session, _id, options.Isolation, io);

    public async ValueTask CommitInOnePhaseAsync(Io io)
    {
        await _twoPhase.CommitInOnePhaseAsync(link.Session, _id, io).ConfigureAwait(false);
        _isFinished = true;
    }

    public ValueTask PrepareAsync(Io io)
    {
        // The server may prepare it even if no answer comes.
        _mayBePrepared = true;
        return _twoPhase.PrepareAsync(link.Session, _id, io);
    }

    /// <summary>Commits or rolls back what is prepared. False leaves it to recovery, and so nothing here may throw.</summary>
    public async ValueTask<bool> TryFinishAsync(bool commit, Io io)
    {
        try
        {
            await _twoPhase.FinishAsync(link.Session, _id, commit, io).ConfigureAwait(false);
            return _isFinished = true;
        }
        catch (Exception error)
        {
            Hindrance = error;
            return false;
        }
    }

    public async ValueTask CloseAsync(Io io)
    {
        try
        {
            await (_isFinished ? default : _twoPhase.LeaveAsync(link.Session, _id, _mayBePrepared, io)).ConfigureAwait(false);
        }
        finally
        {
            await link.CloseAsync(io).ConfigureAwait(false);
        }
    }
}
