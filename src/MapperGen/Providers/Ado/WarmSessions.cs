using System.Diagnostics.CodeAnalysis;

namespace MapperGen.Providers;

/// <summary>
/// Connections that stay out of the driver's pool for a moment after a stateless statement. That spares the next one the pool's reset,
/// and keeps its command prepared. Each goes back soon, so the driver's own limits, checks and load balancing still apply.
/// </summary>
/// <param name="poolSize">The most connections that the driver gives.</param>
/// <param name="lifetimeSeconds">The driver's limit on a connection's age; zero for none.</param>
[SuppressMessage("Design", "CA1001", Justification = "The timer fires once, and is set again only while a session waits.")]
internal sealed class WarmSessions(int poolSize, int lifetimeSeconds)
{
    private readonly Lock _lock = new();
    private readonly List<(AdoSession Session, long Since)> _idle = [];
    private readonly ConnectionReuse _reuse = new(poolSize, lifetimeSeconds);
    private Timer? _sweeper;

    // The connections that are out of the driver's pool, idle ones included, or are being asked of it.
    private int _wanted;

    // The most connections that have been out at once, which the driver's pool has therefore opened.
    private int _poolHolds;
    private bool _isClosed;

    /// <summary>An idle session, if there is one. The latest goes first, so that connections which are not needed grow old.</summary>
    public AdoSession? Take()
    {
        lock (_lock)
        {
            if (_idle.Count == 0 || ConnectionReuse.HasIdledTooLong(_idle[^1].Since))
            {
                return null;
            }

            return TakeLatest();
        }
    }

    /// <summary>
    /// Counts a connection that is about to be asked of the driver. If the driver has none to spare, it gives an idle session,
    /// which the caller must release first. So the pool grows no larger than it would without warm connections.
    /// </summary>
    public AdoSession? Opening()
    {
        lock (_lock)
        {
            var wanted = Interlocked.Increment(ref _wanted);
            if (wanted > _poolHolds && _idle.Count > 0)
            {
                return TakeOldest();
            }

            _poolHolds = Math.Clamp(wanted, _poolHolds, poolSize);
            return null;
        }
    }

    /// <summary>Counts a connection that has gone back to the driver, or could not be opened.</summary>
    public void Released() => Interlocked.Decrement(ref _wanted);

    /// <summary>Takes a session in to wait for another statement. False if it has to go back to the driver.</summary>
    public bool TryKeep(AdoSession session)
    {
        lock (_lock)
        {
            if (_isClosed || !_reuse.MayWait(session, _wanted))
            {
                return false;
            }

            _idle.Add((session, Environment.TickCount64));
            _sweeper ??= NewSweeper();
            session.HasWaited = true;
            return true;
        }
    }

    /// <summary>Takes out every idle session, as when their server has gone.</summary>
    public AdoSession[] Clear(bool forGood)
    {
        lock (_lock)
        {
            _isClosed |= forGood;
            AdoSession[] all = [.. _idle.Select(idle => idle.Session)];
            _idle.Clear();
            return all;
        }
    }

    private AdoSession TakeLatest()
    {
        var session = _idle[^1].Session;
        _idle.RemoveAt(_idle.Count - 1);
        return session;
    }

    private AdoSession TakeOldest()
    {
        var session = _idle[0].Session;
        _idle.RemoveAt(0);
        return session;
    }

    private Timer NewSweeper()
    {
        // The timer would otherwise keep the caller's transaction and other ambient values alive.
        using var flow = ExecutionContext.IsFlowSuppressed() ? (AsyncFlowControl?)null : ExecutionContext.SuppressFlow();
        return new Timer(_ => Sweep(), state: null, ConnectionReuse.MaxIdleMilliseconds / 2, Timeout.Infinite);
    }

    /// <summary>Gives back the sessions that have idled too long, and sets the timer again if any are left.</summary>
    private void Sweep()
    {
        var stale = new List<AdoSession>();
        lock (_lock)
        {
            while (_idle.Count > 0 && ConnectionReuse.HasIdledTooLong(_idle[0].Since))
            {
                stale.Add(TakeOldest());
            }

            _sweeper!.Dispose();
            _sweeper = _idle.Count > 0 ? NewSweeper() : null;
        }

        stale.ForEach(session => session.ReleaseInBackground());
    }
}
