using System.ComponentModel;

namespace MapperGen.Infrastructure;

/// <summary>What the generator found out about an entity's <see cref="VersionAttribute"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class VersionInfo(ColumnInfo column)
{
    /// <summary>What an update adds to a number.</summary>
    public int Step { get; init; } = 1;

    /// <summary>Whether a conflict throws.</summary>
    public bool ThrowOnConflict { get; init; }

    /// <summary>Whether an entity without a version throws.</summary>
    public bool ThrowOnNull { get; init; }

    internal ColumnInfo Column => column;

    /// <summary>Whether the database moves the version, which then has to be read back.</summary>
    internal bool IsComputed => !column.IsWritable;
}
