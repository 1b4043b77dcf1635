using System.Collections.Concurrent;
using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.Caching.Hybrid;
using Microsoft.Extensions.DependencyInjection;

namespace MapperGen.Tests.Caching;

/// <summary>A shared store whose keys a test can lose or put back. HybridCache would ignore the framework's own.</summary>
internal sealed class MemoryStore : IDistributedCache
{
    public ConcurrentDictionary<string, byte[]> Entries { get; set; } = [];

    /// <summary>Makes the context one more instance over this store.</summary>
    public void Serve(MapperOptions options)
    {
        var services = new ServiceCollection().AddSingleton<IDistributedCache>(this);
        services.AddHybridCache();
        options.UseCache(services.BuildServiceProvider().GetRequiredService<HybridCache>(), this, TimeSpan.Zero);
    }

    public byte[]? Get(string key) => Entries.GetValueOrDefault(key);

    public Task<byte[]?> GetAsync(string key, CancellationToken token = default) => Task.FromResult(Get(key));

    public void Set(string key, byte[] value, DistributedCacheEntryOptions options) => Entries[key] = value;

    public Task SetAsync(string key, byte[] value, DistributedCacheEntryOptions options, CancellationToken token = default)
    {
        Set(key, value, options);
        return Task.CompletedTask;
    }

    public void Remove(string key) => Entries.TryRemove(key, out _);

    public Task RemoveAsync(string key, CancellationToken token = default)
    {
        Remove(key);
        return Task.CompletedTask;
    }

    public void Refresh(string key) { }

    public Task RefreshAsync(string key, CancellationToken token = default) => Task.CompletedTask;
}
