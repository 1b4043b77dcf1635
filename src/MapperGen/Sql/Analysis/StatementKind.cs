namespace MapperGen;

/// <summary>What a statement does.</summary>
public enum StatementKind
{
    /// <summary>Reads rows.</summary>
    Select,

    /// <summary>Adds rows.</summary>
    Insert,

    /// <summary>Changes rows.</summary>
    Update,

    /// <summary>Removes rows.</summary>
    Delete,

    /// <summary>Anything else, such as DDL or a procedure call.</summary>
    Other,
}
