using System.Data;
using MapperGen.Generator.Analysis.Schema;
using Microsoft.Data.SqlClient;

namespace MapperGen.Cli.Databases;

/// <summary>The server describes a batch by static analysis. The driver's own <c>Prepare</c> sends nothing.</summary>
internal static class SqlServerPreparer
{
    public const string Describe = "exec sys.sp_describe_first_result_set @tsql = @sql, @params = @declarations";

    public static string Declarations(IReadOnlyList<BoundValue> values) =>
        string.Join(
            ", ",
            values.Index().Where(value => value.Item.Type is not null).Select(value => $"@p{value.Index + 1} {Spell(value.Item.Type)}")
        );

    public static Verdict Prepare(SqlConnection connection, string sql, IReadOnlyList<BoundValue> values)
    {
        using var command = new SqlCommand(Describe, connection);
        command.Parameters.Add("@sql", SqlDbType.NVarChar, -1).Value = sql;
        command.Parameters.Add("@declarations", SqlDbType.NVarChar, -1).Value = Declarations(values);
        try
        {
            using var reader = command.ExecuteReader();
            var columns = new List<ResultColumn>();
            while (reader.Read())
            {
                columns.Add(new(reader["name"] as string ?? "", reader["system_type_name"] as string ?? ""));
            }

            return new Accepted(columns);
        }
        catch (SqlException error) when (error.Number is >= 11500 and < 11600)
        {
            // These say that the analysis gave up, as on dynamic SQL or a temporary table. A real fault comes before them.
            return new Undecided(error.Errors[0].Message);
        }
        catch (SqlException error) when (error.Class is >= 11 and <= 16 && error.Number > 0 && connection.State == ConnectionState.Open)
        {
            return new Refused(error.Errors[0].Message);
        }
    }

    private static string Spell(NetType? type) =>
        type switch
        {
            NetType.Boolean => "bit",
            <= NetType.Int32 => "int",
            <= NetType.UInt64 => "bigint",
            NetType.Single or NetType.Double => "float",
            NetType.Decimal => "decimal(28, 8)",
            NetType.Bytes => "varbinary(max)",
            NetType.Guid => "uniqueidentifier",
            NetType.DateTime => "datetime2",
            NetType.DateTimeOffset => "datetimeoffset",
            NetType.DateOnly => "date",
            NetType.TimeOnly or NetType.TimeSpan => "time",
            _ => "nvarchar(4000)",
        };
}
