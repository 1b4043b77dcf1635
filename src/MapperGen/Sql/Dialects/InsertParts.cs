namespace MapperGen;

/// <summary>The pieces of a one-row <c>INSERT</c>, for a dialect to put together. Names are already quoted.</summary>
public sealed class InsertParts
{
    internal InsertParts() { }

    /// <summary>The table.</summary>
    public string Table { get; internal init; } = "";

    /// <summary>The columns, separated by commas. Empty when every column takes its default.</summary>
    public string Columns { get; internal init; } = "";

    /// <summary>The values, separated by commas. They must appear in the statement exactly once, unchanged.</summary>
    public string Values { get; internal init; } = "";

    /// <summary>The key column that the database generates, if the entity has one.</summary>
    public string? AutoKey { get; internal init; }

    /// <summary>The type of <see cref="AutoKey"/>.</summary>
    public ValueKind AutoKeyKind { get; internal init; }

    /// <summary>
    /// Whether the statement must return the generated key, as one row of one column.
    /// If not, and there is an <see cref="AutoKey"/>, its value is among <see cref="Values"/> and must be stored as given.
    /// </summary>
    public bool ReturnsKey { get; internal init; }

    /// <summary>The first key column, generated or not.</summary>
    internal string FirstKey { get; init; } = "";
}
