using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>A table whose rows built-in statements filter, by a delete flag, a tenant column or a <c>UseFilter</c>.</summary>
internal sealed record FilteredTable(string Entity, string? Schema, string Table, string? Source, string? Flag, string? Tenant)
{
    public bool HasRowFilter { get; init; }

    /// <summary>The columns of the entity's key.</summary>
    public EquatableArray<string> Keys { get; init; }

    public bool IsFiltered => (Flag ?? Tenant) is not null || HasRowFilter;

    public bool Is(string? schema, string? table) =>
        string.Equals(Table, table, StringComparison.OrdinalIgnoreCase)
        && (schema is null || Schema is null || string.Equals(Schema, schema, StringComparison.OrdinalIgnoreCase));
}

/// <summary>
/// The project's filtered tables. It compares by value, so that an edit to an entity has other mappers checked again only if it changes a
/// filter.
/// </summary>
internal sealed class FilteredTables : IEquatable<FilteredTables>
{
    private readonly List<FilteredTable> _tables;
    private readonly ILookup<string, FilteredTable> _byName;
    private readonly HashSet<RowFilter> _rowFilters;

    public FilteredTables(IEnumerable<EntityUse> own, IEnumerable<RowFacts> referenced, IEnumerable<RowFilter> rowFilters)
    {
        _rowFilters = [.. rowFilters];
        var all = own.Select(use => Of(use.Facts, use.Source)).Concat(referenced.Select(entity => Of(entity)));
        _tables =
        [
            .. all.GroupBy(table => table.Table, StringComparer.OrdinalIgnoreCase)
                .Where(same => same.Any(table => table.IsFiltered))
                .SelectMany(same => same),
        ];
        _byName = _tables.ToLookup(table => table.Table, StringComparer.OrdinalIgnoreCase);
    }

    public FilteredTable Of(RowFacts entity, string? source = null) =>
        new(
            entity.Name,
            entity.Schema,
            entity.Table,
            source,
            entity.With(MemberRoles.DeleteFlag)?.Column,
            entity.With(MemberRoles.Tenant)?.Column
        )
        {
            HasRowFilter = _rowFilters.Contains(RowFilter.Of(entity)),
            Keys = entity.Keys.Select(key => key.Column).ToEquatable(),
        };

    /// <summary>Null if the table has no filter, or its entities disagree about it.</summary>
    public FilteredTable? Find(string? schema, string name, string? source)
    {
        var rivals = _byName[name]
            .Where(table => table.Is(schema, name) && string.Equals(table.Source, source, StringComparison.OrdinalIgnoreCase))
            .ToList();
        var agree = rivals.Count > 0 && rivals.TrueForAll(table => (table.Flag, table.Tenant) == (rivals[0].Flag, rivals[0].Tenant));
        return agree ? rivals.Find(table => table.HasRowFilter) ?? rivals[0] : null;
    }

    public bool Equals(FilteredTables? other) =>
        other == this || (other is not null && _tables.SequenceEqual(other._tables) && _rowFilters.SetEquals(other._rowFilters));

    public override bool Equals(object? obj) => Equals(obj as FilteredTables);

    public override int GetHashCode() => _tables.Count;
}
