using System.Data;
using System.Data.Common;
using MapperGen.Infrastructure;
using Npgsql;
using NpgsqlTypes;

namespace MapperGen.PostgreSql;

internal sealed class PostgreSqlDatabase(DbDataSource source, bool ownsSource) : AdoDatabase(PostgreSqlDialect.Instance, source, ownsSource)
{
    public override TwoPhase TwoPhase => PreparedTransactions.Instance;

    public static PostgreSqlDatabase Own(string connectionString, Func<string>? password)
    {
        var builder = new NpgsqlDataSourceBuilder(connectionString);
        if (password is not null && builder.ConnectionStringBuilder is { Password: null, Passfile: null })
        {
            builder.UsePasswordProvider(_ => password(), (_, _) => new(password()));
        }

        return new(builder.Build(), ownsSource: true);
    }

    public override async ValueTask<DbTransaction> BeginAsync(DbConnection connection, IsolationLevel isolation, bool readOnly, Io io)
    {
        var transaction = await base.BeginAsync(connection, isolation, readOnly, io).ConfigureAwait(false);
        if (readOnly)
        {
            await new AdoSession(this, transaction).ExecuteAsync(SqlBuilder.Rent(Dialect).Append("SET TRANSACTION READ ONLY").Build(), io).ConfigureAwait(false);
        }

        return transaction;
    }

    // Npgsql keeps the connection of a finished transaction, and shows the end only by refusing to tell its level.
    public override bool HasEnded(DbTransaction transaction)
    {
        try
        {
            _ = transaction.IsolationLevel;
            return false;
        }
        catch (InvalidOperationException)
        {
            return true;
        }
    }

    protected override bool Accepts(DbTransaction transaction) => transaction is NpgsqlTransaction;

    protected override string ParameterName(int index, CommandShape shape) => shape.NamesParameters ? $"p{index + 1}" : "";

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
