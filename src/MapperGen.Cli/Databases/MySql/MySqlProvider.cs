using System.Data.Common;
using System.Text.RegularExpressions;
using MapperGen.Cli.Terminal;
using MapperGen.Generator.Analysis.Schema;
using MySqlConnector;

namespace MapperGen.Cli.Databases;

internal sealed partial class MySqlProvider : Provider
{
    private const string TimeZoneKey = "Time Zone";

    public override SchemaProvider Kind => SchemaProvider.MySql;

    public override (char Open, char Close) Quotes => ('`', '`');

    // MariaDB spells the lack of a default as the word NULL.
    public override CatalogQueries CatalogQueries =>
        new(
            DefaultSchema: "select null",
            Tables: """
            select null, table_name, case table_type when 'VIEW' then 1 when 'SEQUENCE' then 3 else 0 end, if(table_type = 'VIEW', null, table_comment)
            from information_schema.tables where table_schema = database()
            """,
            Keys: "select null, table_name, column_name, seq_in_index from information_schema.statistics where table_schema = database() and index_name = 'PRIMARY'",
            Columns: """
            select null, table_name, column_name, column_type, is_nullable = 'YES', extra like '%auto_increment%',
              coalesce(generation_expression, '') <> '', column_default <> 'NULL', column_comment, null, extra like '%on update%',
              replace(column_default, concat('`', database(), '`.'), '')
            from information_schema.columns where table_schema = database()
            order by ordinal_position
            """
        );

    public override DbConnectionStringBuilder ReadSettings(string connectionString, string folder)
    {
        var (settings, timeZone) = Split(connectionString);
        if (settings.Database.Length == 0)
        {
            throw new ToolException("The connection string names no database. Add Database=name to it.");
        }

        // A scaffolded project gets the zone with the rest.
        return timeZone is null
            ? settings
            : new DbConnectionStringBuilder { ConnectionString = settings.ConnectionString, [TimeZoneKey] = timeZone };
    }

    public override DbConnection Connect(string connectionString)
    {
        var settings = Split(connectionString).Settings;
        settings.Pooling = false;
        return new MySqlConnection(settings.ConnectionString);
    }

    public override bool SetsUtcSessions(string connectionString) =>
        Split(connectionString).TimeZone?.ToUpperInvariant() is "UTC" or "+00:00";

    public override Verdict Prepare(DbConnection connection, string sql, IReadOnlyList<BoundValue> values) =>
        MySqlPreparer.Prepare((MySqlConnection)connection, sql, Syntax);

    public override CatalogEnum? ReadEnum(string type, object labels) =>
        type.StartsWith("enum(", StringComparison.Ordinal)
            ? new(null, [.. Label().Matches(type).Select(label => Escape().Replace(label.Value[1..^1], Unescape))])
            : null;

    /// <summary>The zone is a keyword of MapperGen's own, which the driver would refuse.</summary>
    private static (MySqlConnectionStringBuilder Settings, string? TimeZone) Split(string connectionString)
    {
        var all = new DbConnectionStringBuilder { ConnectionString = connectionString };
        var key = all
            .Keys.Cast<string>()
            .FirstOrDefault(key => key.Replace(" ", "").Equals("TimeZone", StringComparison.OrdinalIgnoreCase));
        if (key is null)
        {
            return (new MySqlConnectionStringBuilder(connectionString), null);
        }

        var timeZone = (string)all[key];
        all.Remove(key);
        return (new MySqlConnectionStringBuilder(all.ConnectionString), timeZone);
    }

    private static string Unescape(Match escape) =>
        escape.Value[1] switch
        {
            'n' => "\n",
            'r' => "\r",
            '0' => "\0",
            var same => $"{same}",
        };

    [GeneratedRegex("'(?:[^']|'')*'")]
    private static partial Regex Label();

    [GeneratedRegex(@"''|\\.")]
    private static partial Regex Escape();
}
