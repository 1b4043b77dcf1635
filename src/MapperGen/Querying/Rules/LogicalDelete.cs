using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Metadata;

namespace MapperGen.Querying;

/// <summary>Hides and marks the rows of entities that have a delete flag.</summary>
internal static class LogicalDelete
{
    public static Predicate? FilterOf(ScopedTable table, DeletedRows deleted)
    {
        if (table.Map.Table!.DeleteFlag is not { } flag)
        {
            return deleted == DeletedRows.Only ? throw NoFlag(table.Map) : null;
        }

        return deleted == DeletedRows.Included ? null
            : deleted == DeletedRows.Only && flag.Deleted is { IsNull: true } ? new NullTest(table[flag.Column], negated: false)
            : flag.Live.IsNull ? new NullTest(table[flag.Column], negated: deleted == DeletedRows.Only)
            : new Comparison(table[flag.Column], deleted == DeletedRows.Only ? "<>" : "=", new ValueOperand(flag.Live));
    }

    public static void MarkLive(RowValues row)
    {
        if (row.Map.Table!.DeleteFlag is { } flag)
        {
            row[flag.Column] = flag.Live;
        }
    }

    public static (ColumnInfo, Operand) Mark(ScopedTable table, TimeProvider clock)
    {
        var flag = table.Map.Table!.DeleteFlag!;
        return (
            flag.Column,
            flag.TakesKey
                ? table[table.Map.Keys[0]]
                : new ValueOperand(flag.Deleted ?? flag.Column.Codec.EncodeBoxed(Timestamps.Now(clock)))
        );
    }

    public static (ColumnInfo, Operand)[] Unmark(RowMap map) =>
        map.Table!.DeleteFlag is not { } flag
            ? throw NoFlag(map)
            :
            [
                (flag.Column, new ValueOperand(flag.Live)),
                .. map
                    .Columns.Where(column => column.Has(ColumnTraits.ClearedOnRestore))
                    .Select(column => (column, (Operand)new ValueOperand(SqlValue.Null(column.Codec.Kind)))),
            ];

    private static InvalidOperationException NoFlag(RowMap map) =>
        new($"{map.TypeName} has no delete flag, so it keeps no deleted rows. Mark a member [TableLogic].");
}
