using System.Data.Common;
using MapperGen.Generator.Analysis.Schema;
using MapperGen.Sql.Syntax;

namespace MapperGen.Cli.Databases;

/// <summary>All that differs between databases.</summary>
internal abstract class Provider
{
    public abstract SchemaProvider Kind { get; }

    /// <summary>As a mapper file's <c>_databaseId</c> has it.</summary>
    public string DatabaseId => AsTheBuildSeesIt.Id;

    public abstract CatalogQueries CatalogQueries { get; }

    public virtual (char Open, char Close) Quotes => ('"', '"');

    public SqlSyntax Syntax => AsTheBuildSeesIt.Syntax & ~SqlSyntax.Placeholders;

    /// <summary>Whether <see cref="Prepare"/> takes several statements at once, with the variables that they share.</summary>
    public virtual bool PreparesScripts => false;

    private Generator.Analysis.Checks.Database AsTheBuildSeesIt => field ??= new(new(Name: null, Kind, DefaultSchema: null, Tables: []));

    /// <summary>Reads a connection string as the driver does. A file name in it starts from <paramref name="folder"/>.</summary>
    public abstract DbConnectionStringBuilder ReadSettings(string connectionString, string folder);

    /// <summary>A connection that is not open yet.</summary>
    public abstract DbConnection Connect(string connectionString);

    /// <summary>Whether the connection string has MapperGen put each session in UTC.</summary>
    public virtual bool SetsUtcSessions(string connectionString) => false;

    /// <summary>The column's enum, if it has one. <paramref name="labels"/> is the last value of its row in the catalog.</summary>
    public virtual CatalogEnum? ReadEnum(string type, object labels) => null;

    /// <summary>The text for a bound value. <paramref name="number"/> counts from 1.</summary>
    public virtual string Placeholder(int number, BoundValue value) => "?";

    /// <summary>Has the database compile a statement, and never runs it.</summary>
    public abstract Verdict Prepare(DbConnection connection, string sql, IReadOnlyList<BoundValue> values);

    public string Quote(string? schema, string name) => schema is null ? Quote(name) : $"{Quote(schema)}.{Quote(name)}";

    public string Quote(string name) => $"{Quotes.Open}{name.Replace($"{Quotes.Close}", $"{Quotes.Close}{Quotes.Close}")}{Quotes.Close}";
}
