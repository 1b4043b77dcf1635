using MapperGen.Infrastructure;

namespace MapperGen;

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

    public static Assignment? Mark(ScopedTable table, TimeProvider clock) => table.Map.Table!.DeleteFlag is not { } flag ? null : new Assignment(
        table[flag.Column],
        flag.TakesKey ? table[table.Map.Keys[0]] : new ValueOperand(flag.Deleted ?? Timestamps.Now(flag.Column, clock)));

    public static Assignment Unmark(RowMap map, TableSlot slot) => map.Table!.DeleteFlag is { } flag
        ? new Assignment(new MappedOperand(slot, flag.Column), new ValueOperand(flag.Live))
        : throw NoFlag(map);

    private static InvalidOperationException NoFlag(RowMap map) =>
        new($"{map.TypeName} has no delete flag, so it keeps no deleted rows. Mark a member [TableLogic].");
}
