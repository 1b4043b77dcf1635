using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Querying;

namespace MapperGen.Operations;

/// <summary>An update or a delete, as the caller asked for it.</summary>
/// <param name="Kind">What happens to the rows.</param>
/// <param name="Rows">Which rows, and the wrapper's own assignments.</param>
/// <param name="Row">The entity, if there is one. It gives values and the expected version, and learns what the rules assign.</param>
/// <param name="Writes">Which of the entity's values are written.</param>
internal sealed record Change(ChangeKind Kind, QueryModel? Rows, RowValues? Row = null, Func<ColumnInfo, SqlValue, bool>? Writes = null)
{
    /// <summary>Without <see cref="Rows"/>, it finds the entity by its key. It is made only if a statement has to be written.</summary>
    public QueryModel Query => field ??= Rows ?? KeyQueries.Find(Row!.Map, Row.Key());

    /// <summary>Whether <see cref="Query"/> finds just the row of <see cref="Row"/>.</summary>
    public bool IsByKey { get; init; }

    /// <summary>The version that the row was just read with. Unlike an entity's, it is checked even if it is null.</summary>
    public SqlValue? ReadVersion { get; init; }

    /// <summary>A change to the entity's own row.</summary>
    public static Change Of(ChangeKind kind, RowValues row, Func<ColumnInfo, SqlValue, bool>? writes = null) =>
        new(kind, Rows: null, row, writes) { IsByKey = true };

    /// <summary>The values that pass their column's strategy.</summary>
    public static bool ByStrategy(ColumnInfo column, SqlValue value) =>
        AllKnown(column, value) && ColumnInfo.Admits(column.UpdateStrategy, value);

    /// <summary>Nulls too. But a filled column, or one with an expression, gets its value from there; and one that reads leave out is blank because it was not loaded.</summary>
    public static bool AllKnown(ColumnInfo column, SqlValue value)
    {
        if (column.Fill != FieldFill.None || column.UpdateSql is not null)
        {
            return false;
        }

        if (!column.Has(ColumnTraits.NotSelected))
        {
            return true;
        }

        // A member that was not loaded holds null or zero. Empty text and empty bytes count as values.
        var isBlank = value.IsNull || (value.IsUnset && value.Kind is not (ValueKind.String or ValueKind.Bytes));
        return !isBlank;
    }
}
