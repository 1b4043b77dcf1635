using System.Diagnostics;

namespace MapperGen.Caching;

/// <summary>What this instance knows of one tag's stamp. Its own changes are numbered, and it trusts no copy until the store has the last of them.</summary>
internal sealed class Stamp
{
    private readonly Lock _lock = new();
    private (string? Value, long ReadAt) _copy;
    private long _changes;
    private long _published;
    private long _highestOrder;
    private bool _isRetrying;

    /// <summary>The stamp where there is no store.</summary>
    public string Own { get; } = Guid.NewGuid().ToString("N");

    /// <summary>A copy that is fresh enough; or else the change after which to ask the store; or neither, while a change is on its way.</summary>
    public (string? Copy, long? Change) Look(TimeSpan maxStaleness)
    {
        lock (_lock)
        {
            if (_published < _changes)
            {
                return (Copy: null, Change: null);
            }

            var isFresh = Stopwatch.GetElapsedTime(_copy.ReadAt) < maxStaleness;
            return (isFresh ? _copy.Value : null, _changes);
        }
    }

    /// <summary>The highest order that this instance has written or seen.</summary>
    public long HighestOrder => Volatile.Read(ref _highestOrder);

    /// <summary>The order for a new value. It rises even if this clock is behind another instance's.</summary>
    public long NextOrder() => Math.Max(HighestOrder + 1, DateTime.UtcNow.Ticks);

    /// <summary>Notes an order that the store is known to have held.</summary>
    public void Saw(long order)
    {
        lock (_lock)
        {
            _highestOrder = Math.Max(_highestOrder, order);
        }
    }

    /// <summary>Null if a change has begun since the store was asked.</summary>
    public string? Accept(string value, long change, long readAt)
    {
        lock (_lock)
        {
            if (change != _changes)
            {
                return null;
            }

            // Answers may arrive in another order than they were asked for.
            if (readAt > _copy.ReadAt)
            {
                _copy = (value, readAt);
            }

            return value;
        }
    }

    public long BeginChange()
    {
        lock (_lock)
        {
            _copy = default;
            return ++_changes;
        }
    }

    /// <summary>A later change's value covers the earlier ones too.</summary>
    public void EndChange(long published)
    {
        lock (_lock)
        {
            _published = Math.Max(_published, published);
        }
    }

    /// <summary>False if another caller is retrying already.</summary>
    public bool BeginRetrying()
    {
        lock (_lock)
        {
            var wasRetrying = _isRetrying;
            _isRetrying = true;
            return !wasRetrying;
        }
    }

    /// <summary>The change to publish, or null if retrying is over.</summary>
    public long? NextRetry()
    {
        lock (_lock)
        {
            _isRetrying = _published < _changes;
            return _isRetrying ? _changes : null;
        }
    }
}
