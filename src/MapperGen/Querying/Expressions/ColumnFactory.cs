using System.ComponentModel;
using MapperGen.Querying;

namespace MapperGen.Infrastructure;

/// <summary>Makes the columns that generated properties return.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ColumnFactory
{
    /// <summary>A column of the given table.</summary>
    public static Column<TValue> Of<T, TValue>(Columns<T> table, ColumnInfo<TValue> column) =>
        new(new MappedOperand(table.Slot, column), column.Codec);

    /// <summary>A bool column, which is also a condition.</summary>
    public static Condition Flag<T>(Columns<T> table, ColumnInfo<bool> column) => new(new MappedOperand(table.Slot, column), column.Codec);
}
