using System.Diagnostics.CodeAnalysis;

namespace MapperGen;

/// <summary>Marks an entity and names its table.</summary>
/// <param name="name">The table's name, exactly as the database has it. Without one, the project's naming applies.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class TableNameAttribute(string? name = null) : Attribute
{
    /// <summary>The table's name.</summary>
    public string? Name => name;

    /// <summary>The table's schema; on MySQL, its database.</summary>
    public string? Schema { get; set; }
}

/// <summary>Marks the key. Several make a composite key, in declaration order.</summary>
/// <param name="type">Where the key's value comes from.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class TableIdAttribute(IdType type = IdType.Default) : Attribute
{
    /// <summary>Where the key's value comes from.</summary>
    public IdType Type => type;

    /// <summary>The sequence for <see cref="IdType.Sequence"/>, in the table's schema. The default is the table's name and <c>_seq</c>.</summary>
    public string? Sequence { get; set; }
}

/// <summary>Says how a member maps to its column.</summary>
/// <param name="name">The column's name, exactly as the database has it. Without one, the project's naming applies.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class TableFieldAttribute(string? name = null) : Attribute
{
    /// <summary>The column's name.</summary>
    public string? Name => name;

    /// <summary>False if the table has no such column. A hand-written statement can still fill the member.</summary>
    public bool Exist { get; set; } = true;

    /// <summary>False to leave the column out of built-in reads, unless a wrapper selects it.</summary>
    public bool Select { get; set; } = true;

    /// <summary>A type that implements <see cref="IValueConverter{TModel, TColumn}"/>.</summary>
    public Type? Converter { get; set; }

    /// <summary>How the member is compared when an entity is a wrapper's condition.</summary>
    public FieldCondition Condition { get; set; }

    /// <summary>When an insert writes the member.</summary>
    public FieldStrategy InsertStrategy { get; set; }

    /// <summary>When an update by entity writes the member.</summary>
    public FieldStrategy UpdateStrategy { get; set; }

    /// <summary>When the member counts, if its entity is a wrapper's condition.</summary>
    public FieldStrategy WhereStrategy { get; set; }

    /// <summary>When the member is filled.</summary>
    public FieldFill Fill { get; set; }

    /// <summary>SQL that every update assigns to the column, with <c>%s</c> for the column itself: <c>"%s + 1"</c>.</summary>
    [StringSyntax("sql")]
    public string? Update { get; set; }

    /// <summary>True to keep its values out of logs, traces and the monitoring page, even where values are switched on.</summary>
    public bool Sensitive { get; set; }

    /// <summary>How the member is stored, if it is an enum.</summary>
    public EnumStorage Enum { get; set; }

    /// <summary>Stores the member as JSON, through this <see cref="System.Text.Json.Serialization.JsonSerializerContext"/>.</summary>
    public Type? Json { get; set; }
}

/// <summary>Makes the column part of the order that built-in reads use when a wrapper gives none.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class OrderByAttribute : Attribute
{
    /// <summary>True for ascending order. The default is descending, as in MyBatis-Plus.</summary>
    public bool Asc { get; set; }

    /// <summary>The column with the lowest number comes first.</summary>
    public int Sort { get; set; }
}

/// <summary>Generates a reader and columns for a type that is in no mapper's signature, so that queries can return it.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class ProjectionAttribute : Attribute;

/// <summary>Where a key's value comes from. A key that is already set is always inserted as given.</summary>
public enum IdType
{
    /// <summary>The project's default; without one, <see cref="Auto"/> for integers, <see cref="AssignUuid"/> for Guids, else <see cref="Input"/>.</summary>
    Default,

    /// <summary>The database generates it, and it is written back to the entity.</summary>
    Auto,

    /// <summary>The caller sets it.</summary>
    Input,

    /// <summary>A version 7 UUID. A string key gets its 32 hexadecimal digits.</summary>
    AssignUuid,

    /// <summary>A Snowflake id, or one from the context's <see cref="IIdGenerator"/>.</summary>
    AssignId,

    /// <summary>The next value of a database sequence. SQLite has none, and treats it as <see cref="Auto"/>.</summary>
    Sequence,
}

/// <summary>How a member is compared when an entity is a wrapper's condition.</summary>
public enum FieldCondition
{
    /// <summary>The column equals the value.</summary>
    Equal,

    /// <summary>The column differs from the value.</summary>
    NotEqual,

    /// <summary>The column contains the text.</summary>
    Like,

    /// <summary>The column ends with the text.</summary>
    LikeLeft,

    /// <summary>The column starts with the text.</summary>
    LikeRight,
}
