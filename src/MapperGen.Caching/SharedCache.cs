using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.Caching.Hybrid;

namespace MapperGen.Caching;

/// <summary>
/// The second-level cache. Nothing is removed at a write. A result's key holds the stamps of its tables as they were before it was read,
/// and a commit changes those stamps, so a read that races a write puts its rows under a key that nobody asks for any more.
/// </summary>
internal sealed class SharedCache : StatementInterceptor
{
    private const int MaxRows = 10_000;
    private const int MaxBytes = 1_000_000;

    private static readonly HybridCacheEntryOptions OnlyLook = new() { Flags = HybridCacheEntryFlags.DisableUnderlyingData };

    // HybridCache can remove an entry only from all its levels. One that replaces it here, and expires at once, leaves the shared store alone.
    private static readonly HybridCacheEntryOptions DropLocally = new()
    {
        Flags = HybridCacheEntryFlags.DisableDistributedCache,
        LocalCacheExpiration = TimeSpan.FromTicks(1),
    };

    private readonly HybridCache _results;
    private readonly CircuitBreaker _breaker = new();
    private readonly Stamps _stamps;
    private readonly ConcurrentDictionary<string, Region> _regions = [];

    public SharedCache(HybridCache results, IDistributedCache? shared, TimeSpan maxStaleness)
        : base("cache", order: int.MaxValue)
    {
        _results = results;
        _stamps = new Stamps(shared, maxStaleness, _breaker);
    }

    internal override bool IsBuiltIn => true;

    internal override bool CanBeSkipped => false;

    public override async ValueTask BeforeAsync(InterceptedStatement statement, CancellationToken cancellationToken)
    {
        // A transaction must see its own writes and its snapshot, and nobody else may.
        if (statement.Call is not { Statement.Handling: { CacheRegion: not null } handling, Transaction: null, NeedsPrimary: false } call)
        {
            return;
        }

        // Without a table, no write would ever invalidate the result.
        if (!CacheKey.CanCache(statement) || statement.Tables.Count + handling.CacheDependsOn.Count == 0)
        {
            return;
        }

        statement.CacheOutcome = (CacheLevel.Second, IsHit: false);
        if (await _stamps.ReadAsync(TagsReadBy(statement), call.Executor).ConfigureAwait(false) is not { } stamps)
        {
            return;
        }

        var identity = $"{stamps}|{handling.CacheSeconds}|{CacheKey.Of(statement)}";
        var key = Tag.Prefix + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)));
        var found = await _breaker.TryAsync(() => FindAsync(key), call.Executor.Logger).ConfigureAwait(false);
        if (found.Value is { } bytes && RowsFormat.Read(bytes, DateTime.UtcNow) is { } rows)
        {
            statement.CacheOutcome = (CacheLevel.Second, IsHit: true);
            statement.Supply(rows);
            await AdmitAsync(statement, handling, key).ConfigureAwait(false);
        }
        else if (found.Succeeded)
        {
            // Rows from a replica that lags would be kept under stamps that are newer than they are.
            statement.Recorder ??= new RowRecorder(MaxRows);
            statement.NeedsPrimary = true;
            statement.Items[this] = key;
        }
    }

    public override ValueTask AfterAsync(InterceptedStatement statement)
    {
        if (statement is { Error: null, Recorder.Result: { } rows } && statement.Items.TryGetValue(this, out var key))
        {
            return KeepAsync(statement, (string)key!, rows);
        }

        // Even a write that has failed, since its answer may only have been lost.
        var changed = WriteReach.Of(statement);
        var tags = TagsChangedBy(statement, changed);
        if (tags.Length == 0)
        {
            return default;
        }

        var executor = statement.Call.Executor;
        if (statement.Call.Transaction is not { } transaction)
        {
            return new(InvalidateAsync(executor, tags, WriteReach.MayCommitLater(statement)));
        }

        foreach (var tag in tags)
        {
            transaction.Callbacks.OnChanged(tag, mayCommitLater => InvalidateAsync(executor, [tag], mayCommitLater));
        }

        // A procedure may commit by itself, and then no rollback undoes its writes.
        return changed == ChangedTables.Any ? new(InvalidateAsync(executor, tags)) : default;
    }

    public Task InvalidateAsync(Executor executor, string[] tags, bool mayCommitLater = false) =>
        Task.WhenAll(tags.Select(tag => _stamps.ChangeAsync(tag, executor, mayCommitLater)));

    internal override Task OnUnseenCommitAsync(Executor executor, string source) => InvalidateAsync(executor, [Tag.OfSource(source)]);

    private static string[] TagsReadBy(InterceptedStatement statement)
    {
        var handling = statement.Call.Statement.Handling!;
        var tables = statement.Tables.Concat(handling.CacheDependsOn).Select(table => Tag.OfTable(statement.Source, table));
        return [Tag.OfSource(statement.Source), Tag.OfRegion(handling.CacheRegion!), .. tables];
    }

    private static string[] TagsChangedBy(InterceptedStatement statement, ChangedTables changed)
    {
        string[] flushed = statement.Call.Statement.Handling?.Flushes is { Length: > 0 } region ? [Tag.OfRegion(region)] : [];
        return changed switch
        {
            ChangedTables.None => flushed,
            ChangedTables.Named => [.. flushed, .. statement.Tables.Select(table => Tag.OfTable(statement.Source, table))],
            _ => [.. flushed, Tag.OfSource(statement.Source)],
        };
    }

    private async ValueTask KeepAsync(InterceptedStatement statement, string key, StoredRows rows)
    {
        // A write that is still on its way would replace these rows without changing any stamp.
        if (await _stamps.AwaitsLateCommitAsync(TagsReadBy(statement), statement.Call.Executor.Logger).ConfigureAwait(false))
        {
            return;
        }

        var handling = statement.Call.Statement.Handling!;
        var life = TimeSpan.FromSeconds(handling.CacheSeconds);
        if (RowsFormat.Write(rows, DateTime.UtcNow + life) is { Length: <= MaxBytes } bytes)
        {
            await _breaker
                .TryAsync(
                    () => _results.SetAsync(key, bytes, new() { Expiration = life, LocalCacheExpiration = life }).AsTask(),
                    statement.Call.Executor.Logger
                )
                .ConfigureAwait(false);
            await AdmitAsync(statement, handling, key).ConfigureAwait(false);
        }
    }

    private async ValueTask AdmitAsync(InterceptedStatement statement, Handling handling, string key)
    {
        var region = _regions.GetOrAdd(handling.CacheRegion!, static _ => new());
        if (region.Admit(key, handling.CacheSize) is { } oldest)
        {
            await _breaker.TryAsync(() => DropAsync(oldest), statement.Call.Executor.Logger).ConfigureAwait(false);
        }
    }

    private Task<byte[]?> FindAsync(string key) =>
        _results.GetOrCreateAsync(key, static _ => default(ValueTask<byte[]?>), OnlyLook).AsTask();

    private Task DropAsync(string key) => _results.SetAsync(key, Array.Empty<byte>(), DropLocally).AsTask();

    /// <summary>The keys that one region has put in this instance's memory, oldest first.</summary>
    private sealed class Region
    {
        private readonly HashSet<string> _keys = [];
        private readonly Queue<string> _order = [];

        /// <summary>Gives the key that has to go, if there is one.</summary>
        public string? Admit(string key, int size)
        {
            lock (_keys)
            {
                if (_keys.Add(key))
                {
                    _order.Enqueue(key);
                }

                if (_keys.Count <= size)
                {
                    return null;
                }

                var oldest = _order.Dequeue();
                _keys.Remove(oldest);
                return oldest;
            }
        }
    }
}
