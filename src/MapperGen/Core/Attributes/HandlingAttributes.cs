namespace MapperGen;

/// <summary>Keeps the named interceptors from seeing a mapper's statements, or one hand-written method's.</summary>
[AttributeUsage(AttributeTargets.Interface | AttributeTargets.Method)]
public sealed class SkipInterceptorsAttribute(params string[] names) : Attribute
{
    /// <summary>Each is a <see cref="StatementInterceptor.Name"/>.</summary>
    public IReadOnlyList<string> Names => names;
}

/// <summary>Keeps the results of a mapper's reads, or of one hand-written method, in the cache that MapperGen.Caching sets up.</summary>
[AttributeUsage(AttributeTargets.Interface | AttributeTargets.Method)]
public sealed class CacheAttribute : Attribute
{
    internal const int DefaultSeconds = 300;
    internal const int DefaultSize = 1024;

    /// <summary>How long a result is kept, at most a day. Zero takes a method out of its mapper's cache.</summary>
    public int Seconds { get; set; } = DefaultSeconds;

    /// <summary>How many results one instance keeps. Beyond that, the oldest go.</summary>
    public int Size { get; set; } = DefaultSize;

    /// <summary>Tables that the results depend on and the SQL does not name, such as those behind a view.</summary>
    public string[] DependsOn { get; set; } = [];
}
