using MapperGen.Generator.Analysis.Schema;

namespace MapperGen.Cli.Databases;

/// <summary>What a database says of itself: all that the schema file holds, and the comments and enums that only scaffolding needs.</summary>
internal sealed record Catalog(SchemaProvider Provider, string? DefaultSchema, IReadOnlyList<CatalogTable> Tables)
{
    /// <summary>Whether options choose among the tables, now or once there are more.</summary>
    public bool IsPartial { get; init; }

    public SchemaSource ToSource(string? name) =>
        new(name, Provider, DefaultSchema, [.. Tables.Select(table => table.ToSchema())]) { IsPartial = IsPartial };
}

internal enum TableKind
{
    Table,
    View,
    Partition,

    /// <summary>A query can select from it as from a view.</summary>
    Sequence,
}

/// <summary>The columns are in the table's own order. A view that no longer compiles has none, and neither has PostgreSQL's sequence.</summary>
internal sealed record CatalogTable(string? Schema, string Name, TableKind Kind, string? Comment, IReadOnlyList<CatalogColumn> Columns)
{
    public SchemaTable ToSchema() =>
        new(
            Schema,
            Name,
            [.. Columns.Where(column => column.KeyPosition > 0).OrderBy(column => column.KeyPosition).Select(column => column.Facts.Name)],
            [.. Columns.Select(column => column.Facts)]
        )
        {
            IsView = Kind is TableKind.View or TableKind.Sequence,
        };

    public override string ToString() => Schema is null ? Name : $"{Schema}.{Name}";
}

/// <summary><paramref name="KeyPosition"/> counts from 1, and is 0 outside the primary key.</summary>
internal sealed record CatalogColumn(SchemaColumn Facts, int KeyPosition, string? Comment, CatalogEnum? Enum)
{
    /// <summary>Whether the database gives it a new value in each update that does not set it, as with <c>ON UPDATE CURRENT_TIMESTAMP</c>.</summary>
    public bool IsSetOnUpdate { get; init; }

    /// <summary>The SQL of its default, without the name of its own database. Only MySQL and PostgreSQL are asked for it.</summary>
    public string? Default { get; init; }
}

/// <summary>The labels that a column can hold. MySQL's enums have no <paramref name="Name"/>.</summary>
internal sealed record CatalogEnum(string? Name, IReadOnlyList<string> Labels);
