using System.Data;
using System.Data.Common;
using MapperGen.Infrastructure;
using Microsoft.Data.SqlClient;

namespace MapperGen.SqlServer;

internal sealed class SqlServerDatabase(DbDataSource source, bool ownsSource) : AdoDatabase(SqlServerDialect.Instance, source, ownsSource)
{
    public static SqlServerDatabase Own(string connectionString) => new(SqlClientFactory.Instance.CreateDataSource(connectionString), ownsSource: true);

    protected override void Bind(DbParameter parameter, in SqlValue value, ValueRole role)
    {
        base.Bind(parameter, value, role);
        var typed = (SqlParameter)parameter;
        switch (value.Kind)
        {
            // Left to itself, the driver takes each value's own length, and the server makes a plan for each length.
            case ValueKind.String:
                typed.Size = value.IsNull || value.Text.Length <= 4000 ? 4000 : -1;
                break;
            case ValueKind.Bytes:
                typed.Size = value.IsNull || value.Bytes.Length <= 8000 ? 8000 : -1;
                break;
            case ValueKind.DateTimeOffset:
                typed.Value = value.Box() ?? DBNull.Value;
                break;
            case ValueKind.TimeSpan when value.As<TimeSpan>().Ticks is < 0 or >= TimeSpan.TicksPerDay:
                throw new MappingException("SQL Server's time runs from 00:00 to 23:59:59, and a TimeSpan lies outside. Store its ticks, with a converter.");
            case ValueKind.TimeOnly or ValueKind.TimeSpan:
                typed.SqlDbType = SqlDbType.Time;
                break;
            case ValueKind.Single or ValueKind.Double when !value.IsNull && !double.IsFinite(Coerce.ToDouble(value.Box()!)):
                throw new MappingException("SQL Server has no NaN and no infinity. Make the member nullable, and use null.");
        }
    }

    protected override DatabaseError Classify(DbException error) => (error as SqlException)?.Number switch
    {
        2627 or 2601 => DatabaseError.DuplicateKey,
        -2 or 1222 => DatabaseError.Timeout,
        _ => DatabaseError.Other,
    };
}
