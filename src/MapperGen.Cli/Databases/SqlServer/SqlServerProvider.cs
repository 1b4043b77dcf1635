using System.Data.Common;
using MapperGen.Generator.Analysis.Schema;
using Microsoft.Data.SqlClient;

namespace MapperGen.Cli.Databases;

internal sealed class SqlServerProvider : Provider
{
    private const string UserTables =
        "sys.objects t join sys.schemas s on s.schema_id = t.schema_id and t.type in ('U', 'V') and t.is_ms_shipped = 0";

    public override SchemaProvider Kind => SchemaProvider.SqlServer;

    public override (char Open, char Close) Quotes => ('[', ']');

    public override bool PreparesScripts => true;

    // An alias counts as its system type. Types in .NET, such as geography, all have the system type 240.
    public override CatalogQueries CatalogQueries =>
        new(
            DefaultSchema: "select schema_name()",
            Tables: $"select s.name, t.name, iif(t.type = 'V', 1, 0), {Description("0")} from {UserTables}",
            Keys: $"""
            select s.name, t.name, col_name(k.object_id, k.column_id), k.key_ordinal
            from {UserTables}
            join sys.indexes i on i.object_id = t.object_id and i.is_primary_key = 1
            join sys.index_columns k on k.object_id = i.object_id and k.index_id = i.index_id and k.key_ordinal > 0
            """,
            Columns: $"""
            select s.name, t.name, c.name,
              concat(y.name, case
                when y.name in ('decimal', 'numeric') then concat('(', c.precision, ',', c.scale, ')')
                when y.name in ('datetime2', 'datetimeoffset', 'time') then concat('(', c.scale, ')')
                when y.name in ('varchar', 'nvarchar', 'varbinary') and c.max_length = -1 then '(max)'
                when y.name in ('char', 'varchar', 'binary', 'varbinary') then concat('(', c.max_length, ')')
                when y.name in ('nchar', 'nvarchar') then concat('(', c.max_length / 2, ')') end),
              c.is_nullable, c.is_identity, iif(c.is_computed = 1 or c.generated_always_type > 0 or y.name = 'timestamp', 1, 0),
              iif(c.default_object_id <> 0, 1, 0), {Description("c.column_id")}, null
            from {UserTables}
            join sys.columns c on c.object_id = t.object_id
            cross apply (select type_name(iif(c.system_type_id = 240, c.user_type_id, c.system_type_id))) y (name)
            order by c.column_id
            """
        );

    public override DbConnectionStringBuilder ReadSettings(string connectionString, string folder) =>
        new SqlConnectionStringBuilder(connectionString);

    public override DbConnection Connect(string connectionString) => new SqlConnection(connectionString);

    // Any declared type could clash where the real one does not.
    public override string Placeholder(int number, BoundValue value) => value.Type is null ? "NULL" : $"@p{number}";

    public override Verdict Prepare(DbConnection connection, string sql, IReadOnlyList<BoundValue> values) =>
        SqlServerPreparer.Prepare((SqlConnection)connection, sql, values);

    private static string Description(string column) =>
        $"(select cast(p.value as nvarchar(max)) from sys.extended_properties p where p.class = 1 and p.major_id = t.object_id and p.minor_id = {column} and p.name = 'MS_Description')";
}
