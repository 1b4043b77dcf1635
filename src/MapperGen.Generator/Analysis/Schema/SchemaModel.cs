namespace MapperGen.Generator.Analysis.Schema;

/// <summary>What <c>mappergen.schema.json</c> holds.</summary>
internal sealed record SchemaFile(IReadOnlyList<SchemaSource> Sources)
{
    public const string FileName = "mappergen.schema.json";
    public const int Version = 1;
}

/// <summary>One database.</summary>
/// <param name="Name">The name of its data source; null for the default one.</param>
/// <param name="Provider">Its kind.</param>
/// <param name="DefaultSchema">The schema in which a table is looked for first, where the database has schemas.</param>
/// <param name="Tables">Its tables and views.</param>
internal sealed record SchemaSource(string? Name, SchemaProvider Provider, string? DefaultSchema, IReadOnlyList<SchemaTable> Tables)
{
    /// <summary>Whether tables were left out, so that one that is not listed may exist all the same.</summary>
    public bool IsPartial { get; init; }
}

internal enum SchemaProvider
{
    Sqlite,
    MySql,
    PostgreSql,
    SqlServer,
}

/// <summary>A table or a view. <paramref name="Key"/> is the columns of its primary key, in the key's order.</summary>
internal sealed record SchemaTable(string? Schema, string Name, IReadOnlyList<string> Key, IReadOnlyList<SchemaColumn> Columns)
{
    public bool IsView { get; init; }
}

/// <summary>
/// A column. <paramref name="Type"/> is spelled as the database spells it, such as <c>varchar(50)</c> or <c>int unsigned</c>.
/// </summary>
internal sealed record SchemaColumn(string Name, string Type)
{
    public bool IsNullable { get; init; }

    /// <summary>
    /// Whether the database numbers it: <c>IDENTITY</c>, <c>AUTO_INCREMENT</c>, <c>serial</c>, or SQLite's <c>INTEGER PRIMARY KEY</c>.
    /// </summary>
    public bool IsIdentity { get; init; }

    /// <summary>Whether it cannot be written: a generated column, or a <c>rowversion</c>.</summary>
    public bool IsComputed { get; init; }

    /// <summary>Whether it has a default. The expression is not kept, since it could hold a secret and no check needs it.</summary>
    public bool HasDefault { get; init; }

    /// <summary>Whether an insert fails without a value for it.</summary>
    public bool IsRequired => !IsNullable && !IsIdentity && !IsComputed && !HasDefault;
}

/// <summary>The text is no schema file. <see cref="Offset"/> counts characters from its start.</summary>
internal sealed class SchemaFormatException(string message, int offset) : Exception(message)
{
    public int Offset => offset;
}
