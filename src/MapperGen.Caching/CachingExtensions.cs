using MapperGen.Caching;
using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.Caching.Hybrid;
using Microsoft.Extensions.DependencyInjection;

namespace MapperGen;

/// <summary>Sets up the cache that <see cref="CacheAttribute"/> and a mapper file's <c>cache</c> use.</summary>
public static class CachingExtensions
{
    /// <summary>Gives the container's context a second-level cache. If the container has an <see cref="IDistributedCache"/>, such as Redis, instances share it.</summary>
    /// <param name="services">The container.</param>
    /// <param name="maxStaleness">How long this instance may go on without learning of another's commit. The default is one second; zero asks for every read.</param>
    public static IServiceCollection AddMapperGenCache(this IServiceCollection services, TimeSpan? maxStaleness = null)
    {
        var staleness = Checked(maxStaleness);
        services.AddHybridCache();
        return services.AddSingleton<StatementInterceptor>(provider => new SharedCache(
            provider.GetRequiredService<HybridCache>(),
            provider.GetService<IDistributedCache>(),
            staleness
        ));
    }

    /// <summary>Gives a context that no container creates a second-level cache.</summary>
    /// <param name="options">The context's options.</param>
    /// <param name="cache">Holds the results.</param>
    /// <param name="shared">The store behind <paramref name="cache"/>, through which instances learn of each other's commits. Null for a single instance.</param>
    /// <param name="maxStaleness">How long this instance may go on without learning of another's commit. The default is one second; zero asks for every read.</param>
    public static MapperOptions UseCache(
        this MapperOptions options,
        HybridCache cache,
        IDistributedCache? shared = null,
        TimeSpan? maxStaleness = null
    ) => options.UseInterceptor(new SharedCache(cache ?? throw new ArgumentNullException(nameof(cache)), shared, Checked(maxStaleness)));

    /// <summary>Drops the cached results of the current source that depend on these tables, or with none, all of them. It is for writes that MapperGen has not seen.</summary>
    public static Task InvalidateCacheAsync(this MapperContext context, params string[] tables)
    {
        var executor = context.Services.Executor;
        var cache = executor.Pipeline.Find<SharedCache>()
            ?? throw new InvalidOperationException(
                "The context has no second-level cache. Call AddMapperGenCache, or UseCache on its options."
            );
        var source = executor.Router.Current;
        string[] tags = tables.Length == 0 ? [Tag.OfSource(source)] : Array.ConvertAll(tables, table => Tag.OfTable(source, table));
        return cache.InvalidateAsync(executor, tags);
    }

    private static TimeSpan Checked(TimeSpan? maxStaleness)
    {
        if (maxStaleness is { Ticks: < 0 } or { TotalDays: > 1 })
        {
            throw new ArgumentOutOfRangeException(nameof(maxStaleness), maxStaleness, "The staleness must be from zero to a day.");
        }

        return maxStaleness ?? TimeSpan.FromSeconds(1);
    }
}
