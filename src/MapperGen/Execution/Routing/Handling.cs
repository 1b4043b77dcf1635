using System.ComponentModel;

namespace MapperGen.Infrastructure;

/// <summary>What a method's or a mapper's attributes, or its mapper file, say about interceptors and caches.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Handling
{
    /// <summary>The interceptors that do not see it.</summary>
    public IReadOnlyList<string> Skipped { get; init; } = [];

    /// <summary>Where the second-level cache keeps its results, if it does.</summary>
    public string? CacheRegion { get; init; }

    /// <summary>How long a result is kept.</summary>
    public int CacheSeconds { get; init; } = CacheAttribute.DefaultSeconds;

    /// <summary>How many results the region holds.</summary>
    public int CacheSize { get; init; } = CacheAttribute.DefaultSize;

    /// <summary>Tables that its results depend on, and that its SQL does not name.</summary>
    public IReadOnlyList<string> CacheDependsOn { get; init; } = [];

    /// <summary>The region that it empties. Empty text means only the first-level cache.</summary>
    public string? Flushes { get; init; }

    internal bool Skips(string interceptor) => Skipped.Contains(interceptor, StringComparer.OrdinalIgnoreCase);
}
