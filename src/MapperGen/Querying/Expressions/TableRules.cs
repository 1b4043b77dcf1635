using MapperGen.Infrastructure;

namespace MapperGen.Querying;

/// <summary>The seam through which a context narrows every table that a built-in statement touches.</summary>
internal abstract class TableRules
{
    /// <summary>The table that holds the entity for this statement.</summary>
    public virtual string NameOf(RowMap map) => map.Table!.Name;

    /// <summary>What a row must pass to be seen at all; null if every row may.</summary>
    public abstract Predicate? FilterOf(ScopedTable table, DeletedRows deleted);

    /// <summary>Throws if a wrapper may not assign the column.</summary>
    public abstract void RequireAssignable(RowMap map, ColumnInfo column);
}

internal enum DeletedRows
{
    Hidden,
    Included,
    Only,
}
