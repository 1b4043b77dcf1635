using System.ComponentModel;

namespace MapperGen.Infrastructure;

/// <summary>What the generator found out about an entity's table.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TableInfo(string name, string project)
{
    /// <summary>The table's schema.</summary>
    public string? Schema { get; init; }

    /// <summary>Where a single key's value comes from.</summary>
    public IdType IdType { get; init; } = IdType.Input;

    /// <summary>The order of reads that ask for none.</summary>
    public IReadOnlyList<(ColumnInfo Column, bool Ascending)> DefaultOrder { get; init; } = [];

    /// <summary>How rows are marked as deleted; null if they are removed.</summary>
    public DeleteFlag? DeleteFlag { get; init; }

    /// <summary>The column that holds each row's tenant.</summary>
    public ColumnInfo? Tenant { get; init; }

    /// <summary>The column whose value a router is told.</summary>
    public ColumnInfo? ShardKey { get; init; }

    /// <summary>The optimistic lock.</summary>
    public VersionInfo? Version { get; init; }

    /// <summary>The key's sequence, if it is not named after the table.</summary>
    public string? Sequence { get; init; }

    internal string Name => name;

    /// <summary>The project that generated the map.</summary>
    internal string Project => project;
}
