namespace MapperGen;

/// <summary>Defaults for every type whose map this project generates.</summary>
[AttributeUsage(AttributeTargets.Assembly)]
public sealed class MapperDefaultsAttribute : Attribute
{
    /// <summary>How tables and columns are named where no attribute names them.</summary>
    public Naming Naming { get; set; }

    /// <summary>Text to put before each table name that no attribute gives.</summary>
    public string? TablePrefix { get; set; }

    /// <summary>The id type of single keys that name none, where it suits the key's type.</summary>
    public IdType IdType { get; set; }

    /// <summary>The name of the member that is the delete flag in each entity that has it and marks no other.</summary>
    public string? LogicDeleteField { get; set; }

    /// <summary>The insert strategy of members that name none.</summary>
    public FieldStrategy InsertStrategy { get; set; }

    /// <summary>The update strategy of members that name none.</summary>
    public FieldStrategy UpdateStrategy { get; set; }

    /// <summary>The where strategy of members that name none.</summary>
    public FieldStrategy WhereStrategy { get; set; }

    /// <summary>How enums are stored. Flags stay numbers.</summary>
    public EnumStorage Enum { get; set; }
}

/// <summary>How a C# name becomes a database name.</summary>
public enum Naming
{
    /// <summary><c>UserID</c> becomes <c>user_id</c>.</summary>
    SnakeCase,

    /// <summary>The name stays as it is.</summary>
    AsIs,
}
