namespace MapperGen;

/// <summary>Fills the member, an object or a list of them, from the columns of a hand-written join. It has no column of its own.</summary>
/// <param name="columnPrefix">What its columns' names start with. The default is the member's name and an underscore.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class NestedAttribute(string? columnPrefix = null) : Attribute
{
    /// <summary>What its columns' names start with.</summary>
    public string? ColumnPrefix => columnPrefix;
}

/// <summary>Says what the rows are keyed by, in a method that returns a dictionary of them. Of two with one key, the later stays.</summary>
/// <param name="name">A member of the row's type; for rows that are dictionaries, a column.</param>
[AttributeUsage(AttributeTargets.Method)]
public sealed class MapKeyAttribute(string name) : Attribute
{
    /// <summary>The member or the column.</summary>
    public string Name => name;
}
