using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>A context's rules for entities: logical delete and tenants. Reads and writes ask here, and know no rule themselves.</summary>
internal sealed class EntityRules(Tenants tenants, TimeProvider clock) : TableRules
{
    public Tenants Tenants => tenants;

    public override Predicate? FilterOf(ScopedTable table, DeletedRows deleted) =>
        Junction.And(LogicalDelete.FilterOf(table, deleted), tenants.FilterOf(table));

    public override void RequireAssignable(RowMap map, ColumnInfo column)
    {
        if (column == map.Table!.Tenant)
        {
            throw new TenantException($"{map.TypeName}.{column.Member} says whose row it is, and cannot be changed. Insert a row for the other tenant instead.");
        }

        if (column.Has(ColumnTraits.Computed))
        {
            throw new ArgumentException($"The database computes {map.TypeName}.{column.Member}, so it cannot be set.");
        }
    }

    /// <summary>Whether an update takes this column's value from the entity. The others belong to a rule.</summary>
    public static bool IsCallersColumn(RowMap map, ColumnInfo column) =>
        column.IsWritable && !column.IsKey && column != map.Table!.Tenant && column != map.Table.DeleteFlag?.Column;

    /// <summary>Completes a row that is about to be inserted.</summary>
    public void OnInsert(RowValues row)
    {
        Keys.Assign(row, clock);
        tenants.Fill(row);
        LogicalDelete.MarkLive(row);
    }

    /// <summary>The assignment that deletes a row of the table; null if it is to be removed.</summary>
    public Assignment? DeleteMark(ScopedTable table) => LogicalDelete.Mark(table, clock);
}
