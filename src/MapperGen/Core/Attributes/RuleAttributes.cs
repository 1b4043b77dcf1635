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

/// <summary>
/// Marks the version of an optimistic lock: an integer, a timestamp, a Guid, or bytes that the database moves, such as SQL Server's rowversion.
/// A write by entity reaches the row only if it still has the entity's version.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class VersionAttribute : Attribute
{
    /// <summary>What each update adds to an integer.</summary>
    public int Step { get; set; } = 1;

    /// <summary>True to throw <see cref="OptimisticLockException"/> on a conflict, instead of returning 0.</summary>
    public bool ThrowOnConflict { get; set; }

    /// <summary>True to refuse an entity whose version is null, instead of writing it unchecked.</summary>
    public bool ThrowOnNull { get; set; }
}
