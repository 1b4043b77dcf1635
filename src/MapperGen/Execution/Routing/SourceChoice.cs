using System.ComponentModel;

namespace MapperGen.Infrastructure;

/// <summary>What a method, a mapper or a scope says about where its statements run.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SourceChoice
{
    /// <summary>The source that it names.</summary>
    public string? Name { get; init; }

    /// <summary>The source for its namespace, which applies if nothing else chooses.</summary>
    public string? Default { get; init; }

    /// <summary>Whether reads avoid the replicas.</summary>
    public bool Primary { get; init; }
}
