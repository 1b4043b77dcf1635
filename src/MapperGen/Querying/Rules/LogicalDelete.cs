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

        var column = table[flag.Column];
        return deleted switch
        {
            DeletedRows.Included => null,
            DeletedRows.Only when flag.Deleted is { IsNull: true } => new NullTest(column, negated: false),
            DeletedRows.Only when flag.Live.IsNull => new NullTest(column, negated: true),
            DeletedRows.Only => new Comparison(column, "<>", new ValueOperand(flag.Live)),
            _ when flag.Live.IsNull => new NullTest(column, negated: false),
            _ => new Comparison(column, "=", new ValueOperand(flag.Live)),
        };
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
        if (flag.TakesKey)
        {
            return (flag.Column, table[table.Map.Keys[0]]);
        }

        // A flag without a fixed value for deleted rows holds the time of the delete.
        var value = flag.Deleted ?? flag.Column.Codec.EncodeBoxed(Timestamps.Now(clock));
        return (flag.Column, new ValueOperand(value));
    }

    public static List<(ColumnInfo, Operand)> Unmark(RowMap map)
    {
        var flag = map.Table!.DeleteFlag ?? throw NoFlag(map);
        List<(ColumnInfo, Operand)> assignments = [(flag.Column, new ValueOperand(flag.Live))];
        foreach (var column in map.Columns.Where(column => column.Has(ColumnTraits.ClearedOnRestore)))
        {
            assignments.Add((column, new ValueOperand(SqlValue.Null(column.Codec.Kind))));
        }

        return assignments;
    }

    private static InvalidOperationException NoFlag(RowMap map) =>
        new($"{map.TypeName} has no delete flag, so it keeps no deleted rows. Mark a member [TableLogic].");
}
