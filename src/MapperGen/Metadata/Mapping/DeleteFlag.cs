using System.ComponentModel;

namespace MapperGen.Infrastructure;

/// <summary>The column that marks a row as deleted, and its values.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DeleteFlag
{
    private DeleteFlag(ColumnInfo column, SqlValue live)
    {
        Column = column;
        Live = live;
    }

    internal ColumnInfo Column { get; }

    internal SqlValue Live { get; }

    /// <summary>Null if a delete stores the key or the time.</summary>
    internal SqlValue? Deleted { get; private init; }

    internal bool TakesKey { get; private init; }

    /// <summary>A flag with two fixed values.</summary>
    public static DeleteFlag Values(ColumnInfo column, SqlValue live, SqlValue deleted) => new(column, live) { Deleted = deleted };

    /// <summary>A flag that takes the row's key.</summary>
    public static DeleteFlag Key(ColumnInfo column, SqlValue live) => new(column, live) { TakesKey = true };

    /// <summary>A flag that is null until it takes the time of the delete.</summary>
    public static DeleteFlag Time(ColumnInfo column) => new(column, SqlValue.Null(column.Codec.Kind));
}
