using System.Data.Common;
using MapperGen.Infrastructure;
using Npgsql;
using NpgsqlTypes;

namespace MapperGen.PostgreSql;

internal sealed class PostgreSqlDatabase(DbDataSource source, bool ownsSource) : AdoDatabase(PostgreSqlDialect.Instance, source, ownsSource)
{
    public static PostgreSqlDatabase Own(string connectionString) => new(NpgsqlDataSource.Create(connectionString), ownsSource: true);

    protected override string ParameterName(int index, CommandShape shape) => shape.HasSeveralStatements ? $"p{index + 1}" : "";

    protected override void Bind(DbParameter parameter, in SqlValue value, ValueRole role)
    {
        var typed = (NpgsqlParameter)parameter;
        if (role != ValueRole.Loose && value.Kind is ValueKind.Unknown or ValueKind.String or ValueKind.DateTime or ValueKind.DateTimeOffset)
        {
            // Sent without a type, a value takes its column's: text suits jsonb and enums too, and no timestamp is shifted by the session's zone.
            typed.NpgsqlDbType = NpgsqlDbType.Unknown;
            typed.Value = value.IsNull ? DBNull.Value : PostgreSqlLiterals.ToText(value);
        }
        else if (value.Kind == ValueKind.DateTime && value.As<DateTime>() is { Kind: DateTimeKind.Utc } instant)
        {
            (typed.NpgsqlDbType, typed.Value) = (NpgsqlDbType.TimestampTz, instant);
        }
        else
        {
            base.Bind(parameter, value, role);
            if (value.Kind is ValueKind.Unknown or ValueKind.TimeSpan)
            {
                typed.NpgsqlDbType = value.Kind == ValueKind.TimeSpan ? NpgsqlDbType.Interval : NpgsqlDbType.Text;
            }
        }
    }
}
