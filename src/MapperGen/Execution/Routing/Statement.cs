using System.ComponentModel;

namespace MapperGen.Infrastructure;

/// <summary>What is known of a statement at build time.</summary>
/// <param name="id">Names the statement in logs and errors, as <c>IUserMapper.Search</c>.</param>
/// <param name="kind">What the statement does.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Statement(string id, StatementKind kind)
{
    /// <summary>The seconds that it may take, if it has a limit of its own.</summary>
    public int? Timeout { get; init; }

    /// <summary>Whether a page's count may leave out the left joins that it does not use.</summary>
    public bool CountWithoutLeftJoins { get; init; }

    /// <summary>What its method's attribute says about where it runs.</summary>
    public SourceChoice? Source { get; init; }

    /// <summary>What its attributes say about interceptors and caches.</summary>
    public Handling? Handling { get; init; }

    internal bool IsBuiltIn { get; init; }

    internal string Id => id;

    internal StatementKind Kind => kind;
}
