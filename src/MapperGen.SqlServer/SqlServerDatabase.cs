using System.Data;
using System.Data.Common;
using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;
using Microsoft.Data.SqlClient;

namespace MapperGen.SqlServer;

internal sealed class SqlServerDatabase(DbDataSource source, bool ownsSource, Func<string>? password = null)
    : AdoDatabase(SqlServerDialect.Instance, source, ownsSource)
{
    private readonly bool _ownsPool = ownsSource;
    private string? _lastUsed;

    public static SqlServerDatabase Own(string connectionString, Func<string>? password)
    {
        var needsPassword =
            new SqlConnectionStringBuilder(connectionString) is
            {
                Password: "",
                UserID.Length: > 0,
                IntegratedSecurity: false,
                Authentication: SqlAuthenticationMethod.NotSpecified or SqlAuthenticationMethod.SqlPassword
            };
        return new(SqlClientFactory.Instance.CreateDataSource(connectionString), ownsSource: true, needsPassword ? password : null);
    }

    // The driver's pools belong to connection strings, and outlive a data source.
    public override ValueTask CloseAsync(Io io)
    {
        if (_ownsPool)
        {
            ClearPool(_lastUsed ?? DataSource.ConnectionString);
        }
        return base.CloseAsync(io);
    }

    public override string? CodeOf(DbException error) => error is SqlException { Number: > 0 and var number } ? $"{number}" : null;

    // The driver has no callback for passwords, so each password has a connection string, and with it a pool, of its own.
    protected override ValueTask<DbConnection> ConnectAsync(Io io)
    {
        if (password is null)
        {
            return base.ConnectAsync(io);
        }

        var current = new SqlConnectionStringBuilder(DataSource.ConnectionString) { Password = password() }.ConnectionString;
        var previous = Interlocked.Exchange(ref _lastUsed, current);
        if (previous is not null && previous != current)
        {
            ClearPool(previous);
        }
        return OpenAsync(new SqlConnection(current), io);
    }

    protected override bool Accepts(DbTransaction transaction) => transaction is SqlTransaction;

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
                throw new MappingException(
                    "SQL Server's time runs from 00:00 to 23:59:59, and a TimeSpan lies outside. Store its ticks, with a converter."
                );
            case ValueKind.TimeOnly or ValueKind.TimeSpan:
                typed.SqlDbType = SqlDbType.Time;
                break;
            case ValueKind.Single or ValueKind.Double when !value.IsNull && !double.IsFinite(Coerce.ToDouble(value.Box()!)):
                throw new MappingException("SQL Server has no NaN and no infinity. Make the member nullable, and use null.");
        }
    }

    protected override DatabaseError Classify(DbException error) =>
        error switch
        {
            SqlException { Number: 2627 or 2601 } => DatabaseError.DuplicateKey,

            // A failed CHECK has the same number. The kind of constraint is not translated.
            SqlException { Number: 547 }
                when error.Message.Contains("FOREIGN KEY", StringComparison.Ordinal)
                    || error.Message.Contains("REFERENCE", StringComparison.Ordinal) => DatabaseError.ForeignKey,
            SqlException { Number: 1205 } => DatabaseError.Deadlock,
            SqlException { Number: 3960 } => DatabaseError.Serialization,
            SqlException { Number: -2 or 1222 } => DatabaseError.Timeout,

            // From this class on, an error closes the connection.
            SqlException { Class: >= 20 } => DatabaseError.Connection,
            _ => DatabaseError.Other,
        };

    private static void ClearPool(string connectionString)
    {
        using var connection = new SqlConnection(connectionString);
        SqlConnection.ClearPool(connection);
    }
}
