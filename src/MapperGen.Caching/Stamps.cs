using System.Collections.Concurrent;
using System.Diagnostics;
using MapperGen.Execution;
using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.Logging;

namespace MapperGen.Caching;

/// <summary>
/// A random value for each <see cref="Tag"/>, which a commit replaces. A result's key is made from the stamps of its tags, so after
/// a commit the old results are no longer found. A shared store holds the stamps, and each instance keeps copies for a short while.
/// </summary>
internal sealed class Stamps(IDistributedCache? store, TimeSpan maxStaleness, CircuitBreaker breaker)
{
    /// <summary>How long a write whose caller has given up is expected to wait for its locks, or to run, at most.</summary>
    private static readonly TimeSpan LateCommitWindow = TimeSpan.FromMinutes(10);

    // Longer than any result lives, so that its expiry costs no misses.
    private static readonly DistributedCacheEntryOptions StampLifetime = new() { AbsoluteExpirationRelativeToNow = TimeSpan.FromDays(7) };

    private readonly ConcurrentDictionary<string, Stamp> _stamps = [];

    /// <summary>For each tag, when this instance last gave up on a write, as a <see cref="Stopwatch"/> timestamp.</summary>
    private readonly ConcurrentDictionary<string, long> _abandonedAt = [];

    /// <summary>The stamps, joined. Null if one cannot be known at the moment, and the cache must not be used.</summary>
    public async ValueTask<string?> ReadAsync(string[] tags, Executor executor)
    {
        if (Array.Exists(tags, AwaitsOwnLateCommit))
        {
            return null;
        }

        var values = await Task.WhenAll(tags.Select(tag => ReadOneAsync(tag, executor, mayRenew: true))).ConfigureAwait(false);
        return values.Contains(null) ? null : string.Join(',', values);
    }

    /// <summary>
    /// Whether any instance has given up on a write that may yet commit. It is asked only before a result is kept. That is enough,
    /// because a writer says so before it changes the stamps, and so whoever misses the notice has used the old ones.
    /// </summary>
    public async ValueTask<bool> AwaitsLateCommitAsync(string[] tags, ILogger logger)
    {
        if (store is null)
        {
            return Array.Exists(tags, AwaitsOwnLateCommit);
        }

        var (succeeded, notices) = await breaker
            .TryAsync(() => Task.WhenAll(tags.Select(tag => store.GetAsync(Tag.OfLateCommit(tag)))), logger)
            .ConfigureAwait(false);
        return !succeeded || Array.Exists(notices!, notice => notice is not null);
    }

    /// <summary>
    /// Gives the tag a new stamp. If the store does not take it, it is tried again in the background, and until then this instance
    /// reads the tag's tables from the database.
    /// </summary>
    public async Task ChangeAsync(string tag, Executor executor, bool mayCommitLater)
    {
        if (mayCommitLater)
        {
            _abandonedAt[tag] = Stopwatch.GetTimestamp();
        }

        if (store is null)
        {
            // A stamp that nobody has read yet will be new anyway.
            _stamps.TryRemove(tag, out _);
            return;
        }

        var stamp = _stamps.GetOrAdd(tag, static _ => new());
        var isPublished = await PublishAsync(tag, stamp, stamp.BeginChange(), executor.Logger).ConfigureAwait(false);
        if (!isPublished && stamp.BeginRetrying())
        {
            executor.Background.StartLoop("Invalidating the cache", closing => RetryAsync(tag, stamp, executor.Logger, closing));
        }
    }

    private async Task RetryAsync(string tag, Stamp stamp, ILogger logger, CancellationToken closing)
    {
        while (stamp.NextRetry() is { } change)
        {
            await Task.Delay(CircuitBreaker.Pause, closing).ConfigureAwait(false);
            await PublishAsync(tag, stamp, change, logger).ConfigureAwait(false);
        }
    }

    private bool AwaitsOwnLateCommit(string tag) => TimeLeftToCommit(tag) > TimeSpan.Zero;

    private TimeSpan TimeLeftToCommit(string tag) =>
        _abandonedAt.TryGetValue(tag, out var abandonedAt) ? LateCommitWindow - Stopwatch.GetElapsedTime(abandonedAt) : TimeSpan.Zero;

    private async Task<bool> PublishAsync(string tag, Stamp stamp, long change, ILogger logger)
    {
        var isPublished = await breaker.TryAsync(() => WriteAsync(tag, stamp), logger).ConfigureAwait(false);
        if (isPublished)
        {
            stamp.EndChange(change);
        }
        return isPublished;
    }

    // Each attempt has a value of its own, and that is used only once it has been read back. So no value can come into force twice.
    private async Task WriteAsync(string tag, Stamp stamp)
    {
        // The notice must be in the store before the new stamp: AwaitsLateCommitAsync relies on that order.
        var timeLeft = TimeLeftToCommit(tag);
        if (timeLeft > TimeSpan.Zero)
        {
            await store!.SetAsync(Tag.OfLateCommit(tag), [1], new() { AbsoluteExpirationRelativeToNow = timeLeft }).ConfigureAwait(false);
        }

        var order = stamp.NextOrder();
        await store!.SetAsync(tag, StampValue.New(order), StampLifetime).ConfigureAwait(false);
        stamp.Saw(order);
    }

    private async Task<string?> ReadOneAsync(string tag, Executor executor, bool mayRenew)
    {
        var stamp = _stamps.GetOrAdd(tag, static _ => new());
        if (store is null)
        {
            return stamp.Own;
        }

        var askedAt = Stopwatch.GetTimestamp();
        var (copy, change) = stamp.Look(maxStaleness);
        if (copy is not null)
        {
            return copy;
        }

        // The store does not have this instance's last change yet, so its stamp would find results from before that write.
        if (change is null)
        {
            return null;
        }

        var expectedOrder = stamp.HighestOrder;
        var (succeeded, bytes) = await breaker.TryAsync(() => store.GetAsync(tag), executor.Logger).ConfigureAwait(false);
        if (!succeeded)
        {
            return null;
        }

        if (bytes is not null && StampValue.OrderOf(bytes) >= expectedOrder)
        {
            stamp.Saw(StampValue.OrderOf(bytes));
            return stamp.Accept(Convert.ToHexString(bytes), change.Value, askedAt);
        }

        // The store has lost the stamp, or has gone back to a snapshot. Results from before a write may still be there, so only a new value is safe.
        if (!mayRenew)
        {
            return null;
        }

        await ChangeAsync(tag, executor, mayCommitLater: false).ConfigureAwait(false);
        return await ReadOneAsync(tag, executor, mayRenew: false).ConfigureAwait(false);
    }
}
