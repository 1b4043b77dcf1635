using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.Logging;

namespace MapperGen.Caching;

/// <summary>A random value for each tag, which a commit replaces. With a shared store, that holds them, and each instance has copies for a short while.</summary>
internal sealed class Stamps(IDistributedCache? store, TimeSpan maxStaleness, Breaker breaker)
{
    // Far longer than any result lives, because a missing stamp reads as the very first one.
    private static readonly DistributedCacheEntryOptions Lasting = new() { AbsoluteExpirationRelativeToNow = TimeSpan.FromDays(7) };

    private readonly ConcurrentDictionary<string, Stamp> _stamps = [];

    /// <summary>The stamps, joined. Null if one cannot be known at the moment, and the cache must not be used.</summary>
    public async ValueTask<string?> ReadAsync(string[] tags, ILogger logger)
    {
        var values = await Task.WhenAll(tags.Select(tag => ReadAsync(tag, logger))).ConfigureAwait(false);
        return values.Contains(null) ? null : string.Join(',', values);
    }

    /// <summary>If the store does not take the change, it is tried again in the background, and until then this instance reads the tag's tables from the database.</summary>
    public async Task ChangeAsync(string tag, Executor executor)
    {
        if (store is null)
        {
            // A stamp that nobody has read yet will be new anyway.
            _stamps.TryRemove(tag, out _);
            return;
        }

        var stamp = _stamps.GetOrAdd(tag, static _ => new());
        if (!await PublishAsync(tag, stamp, stamp.BeginChange(), executor.Logger).ConfigureAwait(false) && stamp.BeginRetrying())
        {
            executor.Background.StartLoop("Invalidating the cache", async closing =>
            {
                while (stamp.NextRetry() is { } change)
                {
                    await Task.Delay(Breaker.Pause, closing).ConfigureAwait(false);
                    await PublishAsync(tag, stamp, change, executor.Logger).ConfigureAwait(false);
                }
            });
        }
    }

    // Each attempt has a value of its own, and that is used only once it has been read back. So no value can come into force twice.
    private async Task<bool> PublishAsync(string tag, Stamp stamp, long change, ILogger logger)
    {
        var isPublished = await breaker.TryAsync(() => store!.SetAsync(tag, Guid.NewGuid().ToByteArray(), Lasting), logger).ConfigureAwait(false);
        stamp.EndChange(isPublished ? change : 0);
        return isPublished;
    }

    private async Task<string?> ReadAsync(string tag, ILogger logger)
    {
        var stamp = _stamps.GetOrAdd(tag, static _ => new());
        if (store is null)
        {
            return stamp.Own;
        }

        var (now, (copy, change)) = (Stopwatch.GetTimestamp(), stamp.Look(maxStaleness));
        if (copy is not null || change is null)
        {
            return copy;
        }

        var (succeeded, bytes) = await breaker.TryAsync(() => store.GetAsync(tag), logger).ConfigureAwait(false);
        return succeeded ? stamp.Accept(Convert.ToHexString(bytes ?? []), change.Value, now) : null;
    }
}
