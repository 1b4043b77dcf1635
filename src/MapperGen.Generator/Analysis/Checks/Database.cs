using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Analysis.Schema;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>One source of the schema file, and how its kind of database matches names.</summary>
internal sealed class Database(SchemaSource source)
{
    private static readonly char[] Capitals = [.. "ABCDEFGHIJKLMNOPQRSTUVWXYZ"];

    private static readonly WordSet ShadowSuffixes = new("content data idx docsize config segments segdir stat node rowid parent");

    private readonly Dictionary<string, List<SchemaTable>> _tables = source
        .Tables.OrderBy(table => table.Schema != source.DefaultSchema)
        .GroupBy(table => table.Name, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(named => named.Key, named => named.ToList(), StringComparer.OrdinalIgnoreCase);

    private readonly HashSet<string> _schemas = new(
        source.Tables.Select(table => table.Schema).OfType<string>(),
        StringComparer.OrdinalIgnoreCase
    );

    public string Name => source.Name ?? Databases.DefaultName;

    public SchemaProvider Provider => source.Provider;

    /// <summary>Its <c>databaseId</c>.</summary>
    public string Id { get; } = source.Provider.ToString().ToLowerInvariant();

    public IEnumerable<string> TableNames => source.Tables.Select(table => table.Name);

    public SqlSyntax Syntax =>
        SqlSyntax.Placeholders
        | Provider switch
        {
            SchemaProvider.MySql => SqlSyntax.MySql,
            SchemaProvider.PostgreSql => SqlSyntax.PostgreSql,
            SchemaProvider.SqlServer => SqlSyntax.SqlServer,
            _ => SqlSyntax.Sqlite,
        };

    /// <summary>Only PostgreSQL is sure to mind case. It reads a name without quotes in lower case, as far as that is ASCII.</summary>
    public bool Matches(string written, bool isQuoted, string actual) =>
        string.Equals(written, actual, StringComparison.OrdinalIgnoreCase)
        && (Provider != SchemaProvider.PostgreSql || (isQuoted ? written == actual : actual.IndexOfAny(Capitals) < 0));

    public bool Has(string? schema, string name) => Find(schema, name, isQuoted: null).Count > 0;

    /// <summary>The tables that a name may mean. Without a schema, the search path decides, and may start anywhere.</summary>
    public List<SchemaTable> Find(string? schema, string name, bool? isQuoted) =>
        !_tables.TryGetValue(name, out var named)
            ? []
            : named.FindAll(table =>
                (isQuoted is not { } quoted || Matches(name, quoted, table.Name))
                && (schema is null || string.Equals(table.Schema, schema, StringComparison.OrdinalIgnoreCase))
            );

    /// <summary>Whether the file would list the table if it existed.</summary>
    public bool WouldList(string? schema, string name)
    {
        if (source.IsPartial || IsShadow(name) || IsSequenceOfColumn(name))
        {
            return false;
        }

        return schema is null ? !IsBuiltIn(name.ToLowerInvariant()) : _schemas.Contains(schema);
    }

    /// <summary>Whether every table has such a column, which the file does not list.</summary>
    public bool IsHidden(string column) =>
        Provider switch
        {
            SchemaProvider.Sqlite => column.ToLowerInvariant() is "rowid" or "oid" or "_rowid_" or "rank" or "docid",
            SchemaProvider.PostgreSql => column.ToLowerInvariant() is "ctid" or "xmin" or "xmax" or "cmin" or "cmax" or "tableoid",
            SchemaProvider.MySql => column.ToLowerInvariant() is "_rowid" or "row_start" or "row_end",
            _ => column.ToLowerInvariant() is "identitycol" or "rowguidcol",
        };

    /// <summary>Whether it is MySQL's <c>DUAL</c>, which stands for no table and has no columns.</summary>
    public bool IsDual(Source table) =>
        Provider == SchemaProvider.MySql
        && table is { IsTable: true, Schema: null, Alias: null }
        && table.Answers("dual")
        && !Has(null, "dual");

    /// <summary>Whether the name may be the hidden column of a full-text table in SQLite, which is the table's own.</summary>
    public bool IsHiddenIn(Source table, string column) =>
        Provider == SchemaProvider.Sqlite && string.Equals(table.Name, column, StringComparison.OrdinalIgnoreCase);

    // SQLite keeps the data of a virtual table in tables that are named after it.
    private bool IsShadow(string table)
    {
        var cut = table.LastIndexOf('_');
        if (Provider != SchemaProvider.Sqlite || cut <= 0)
        {
            return false;
        }

        return _tables.ContainsKey(table.Substring(0, cut)) && ShadowSuffixes.Contains(table.Substring(cut + 1));
    }

    // PostgreSQL calls the sequence of a serial or identity column table_column_seq, and keeps that name if the table is renamed.
    private bool IsSequenceOfColumn(string name) =>
        Provider == SchemaProvider.PostgreSql && name.EndsWith("_seq", StringComparison.OrdinalIgnoreCase);

    private bool IsBuiltIn(string table) =>
        table == "dual"
        || Provider switch
        {
            SchemaProvider.Sqlite => table.StartsWith("sqlite_", StringComparison.Ordinal)
                || table.StartsWith("pragma_", StringComparison.Ordinal)
                || table == "dbstat",
            SchemaProvider.PostgreSql => table.StartsWith("pg_", StringComparison.Ordinal),
            SchemaProvider.MySql => table.StartsWith("seq_", StringComparison.Ordinal) && table.Contains("_to_"),
            _ => table is "sysobjects" or "syscolumns" or "sysindexes" or "systypes" or "sysprocesses" or "sysdatabases",
        };
}
