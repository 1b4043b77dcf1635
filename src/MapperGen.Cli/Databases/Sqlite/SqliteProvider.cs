using System.Data.Common;
using MapperGen.Cli.Terminal;
using MapperGen.Generator.Analysis.Schema;
using Microsoft.Data.Sqlite;

namespace MapperGen.Cli.Databases;

internal sealed class SqliteProvider : Provider
{
    private const string IsUsers = "t.schema = 'main' and t.type <> 'shadow' and t.name not like 'sqlite!_%' escape '!'";

    // Asking for the columns of a broken view, which has none, would fail the whole query.
    private const string TablesAndColumns = "pragma_table_list t cross join pragma_table_xinfo(case when t.ncol > 0 then t.name end) c";

    // A primary key that needs no index is the rowid.
    private const string IsRowId = "(c.pk > 0 and not exists (select 1 from pragma_index_list(t.name) where origin = 'pk'))";

    public override SchemaProvider Kind => SchemaProvider.Sqlite;

    public override CatalogQueries CatalogQueries =>
        new(
            DefaultSchema: "select null",
            Tables: $"select null, t.name, t.type = 'view', null from pragma_table_list t where {IsUsers}",
            Keys: $"select null, t.name, c.name, c.pk from {TablesAndColumns} where {IsUsers} and c.pk > 0",
            Columns: $"""
            select null, t.name, c.name, c.type, not c."notnull" and c.pk = 0, {IsRowId}, c.hidden > 1, upper(c.dflt_value) <> 'NULL', null, null
            from {TablesAndColumns}
            where {IsUsers} and c.hidden <> 1
            order by c.cid
            """
        );

    public override DbConnectionStringBuilder ReadSettings(string connectionString, string folder)
    {
        var settings = new SqliteConnectionStringBuilder(connectionString);
        if (!settings.DataSource.StartsWith("file:", StringComparison.OrdinalIgnoreCase))
        {
            settings.DataSource = Path.GetFullPath(settings.DataSource, folder);
            if (!File.Exists(settings.DataSource))
            {
                throw new ToolException($"There is no database file at {settings.DataSource}. Correct Data Source.", ExitCode.Database);
            }
        }

        return settings;
    }

    public override DbConnection Connect(string connectionString) =>
        new SqliteConnection(
            new SqliteConnectionStringBuilder(connectionString) { Mode = SqliteOpenMode.ReadOnly, Pooling = false }.ConnectionString
        );

    public override Verdict Prepare(DbConnection connection, string sql, IReadOnlyList<BoundValue> values) =>
        SqlitePreparer.Prepare((SqliteConnection)connection, sql);
}
