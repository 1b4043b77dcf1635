using MapperGen.Infrastructure;
using MapperGen.Metadata;

namespace MapperGen.Querying;

/// <summary>A context's rules for entities. Every read and write asks here, and knows no rule itself.</summary>
internal sealed class EntityRules(
    NewKeys keys,
    Filler filler,
    Tenants tenants,
    RowFilters filters,
    TableNames tableNames,
    TimeProvider clock
) : TableRules
{
    public Tenants Tenants => tenants;

    public TableNames TableNames => tableNames;

    /// <summary>Whether an update can take this column's value from the entity. The others belong to a rule.</summary>
    public static bool IsCallersColumn(RowMap map, ColumnInfo column) =>
        column.IsWritable
        && !column.IsKey
        && column.UpdateStrategy != FieldStrategy.Never
        && column != map.Table!.Tenant
        && column != map.Table.DeleteFlag?.Column
        && column != map.Table.Version?.Column;

    /// <summary>Whether an update by key binds nothing that a rule works out for it.</summary>
    public static bool HasFixedUpdate(RowMap map) =>
        map.Table!.Version is null && Array.TrueForAll(map.Columns, column => column is { Fill: FieldFill.None, UpdateSql: null });

    /// <summary>Whether its filter is the same for every caller.</summary>
    public bool HasFixedFilter(RowMap map) => map.Table!.Tenant is null && !filters.Has(map);

    public override string NameOf(RowMap map) => tableNames.Of(map);

    public override Predicate? FilterOf(ScopedTable table, DeletedRows deleted)
    {
        var filter = LogicalDelete.FilterOf(table, deleted);
        filter = Junction.And(filter, tenants.FilterOf(table));
        return Junction.And(filter, filters.FilterOf(table));
    }

    public override void RequireAssignable(RowMap map, ColumnInfo column)
    {
        if (column == map.Table!.Tenant)
        {
            throw new TenantException(
                $"{map.TypeName}.{column.Member} says whose row it is, and cannot be changed. Insert a row for the other tenant instead."
            );
        }

        if (column.Has(ColumnTraits.Computed))
        {
            throw new ArgumentException($"The database computes {map.TypeName}.{column.Member}, so it cannot be set.");
        }
    }

    /// <summary>Completes a row that is about to be inserted.</summary>
    public void OnInsert(RowValues row)
    {
        keys.Assign(row);
        tenants.Fill(row);
        LogicalDelete.MarkLive(row);
        Versions.Start(row, clock);
        foreach (var (column, value) in filler.Collect(row.Map, FieldFill.Insert))
        {
            if (row[column].IsUnset)
            {
                row[column] = value;
            }
        }
    }

    /// <summary>What the rules assign in an update. A later value for one column replaces an earlier.</summary>
    public IEnumerable<(ColumnInfo Column, Operand Value)> OnUpdate(ScopedTable table, ChangeKind kind, SqlValue? expectedVersion)
    {
        foreach (var column in table.Map.Columns)
        {
            if (column.UpdateSql is { } template)
            {
                yield return (column, new TemplateOperand(template, table[column]) { IsUserText = true });
            }
        }

        var occasion = kind == ChangeKind.Delete ? FieldFill.Update | FieldFill.Delete : FieldFill.Update;
        foreach (var (column, value) in filler.Collect(table.Map, occasion))
        {
            yield return (column, new ValueOperand(value));
        }

        if (kind == ChangeKind.Delete)
        {
            yield return LogicalDelete.Mark(table, clock);
        }
        else if (kind == ChangeKind.Restore)
        {
            foreach (var assignment in LogicalDelete.Unmark(table.Map))
            {
                yield return assignment;
            }
        }

        if (table.Map.Table!.Version is { IsComputed: false } version)
        {
            yield return (version.Column, Versions.Next(table, version, expectedVersion, clock));
        }
    }
}

internal enum ChangeKind
{
    Update,

    /// <summary>Marks the row if its entity has a delete flag, and else removes it.</summary>
    Delete,
    Restore,
    Purge,
}
