namespace MapperGen;

/// <summary>
/// Marks the delete flag. Deletes set it instead of removing the row, and built-in statements pass over rows that have it set.
/// A bool goes from false to true, a number from 0 to 1, text from "0" to "1", and a nullable timestamp from null to the time of the delete.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class TableLogicAttribute : Attribute
{
    /// <summary>The flag's value in a live row, if not the usual one.</summary>
    public object? Live { get; set; }

    /// <summary>The flag's value in a deleted row, if not the usual one.</summary>
    public object? Deleted { get; set; }

    /// <summary>True to store the row's own key in the flag, so that a unique index over a column and the flag binds only live rows.</summary>
    public bool UseId { get; set; }
}

/// <summary>Marks the column that says whose row it is. Built-in statements filter by it, fill it and never change it.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class TenantIdAttribute : Attribute;
