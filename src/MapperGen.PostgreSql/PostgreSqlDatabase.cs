using System.Data;
using System.Data.Common;
using MapperGen.Infrastructure;
using Npgsql;
using NpgsqlTypes;

namespace MapperGen.PostgreSql;

internal sealed class PostgreSqlDatabase(DbDataSource source, bool ownsSource) : AdoDatabase(PostgreSqlDialect.Instance, source, ownsSource), IBulkDatabase
{
    /// <summary>Eight times the driver's own, which costs a long result a system call for every fifty rows.</summary>
    private const int ReadBufferSize = 64 * 1024;

    private bool? _canPrepare;

    public override TwoPhase TwoPhase => PreparedTransactions.Instance;

    public static PostgreSqlDatabase Own(string connectionString, Func<string>? password)
    {
        var builder = new NpgsqlDataSourceBuilder(connectionString);
        if (password is not null && builder.ConnectionStringBuilder is { Password: null, Passfile: null })
        {
            builder.UsePasswordProvider(_ => password(), (_, _) => new(password()));
        }

        // Whoever has set how connections are reset or statements prepared gets just that.
        var (settings, given) = (builder.ConnectionStringBuilder, builder.ConnectionStringBuilder.Keys);
        var keepsWarm = settings is { Pooling: true, Multiplexing: false } && (settings.NoResetOnClose || !given.Contains("No Reset On Close"));
        settings.ReadBufferSize = given.Contains("Read Buffer Size") ? settings.ReadBufferSize : ReadBufferSize;
        return new(builder.Build(), ownsSource: true)
        {
            Warm = keepsWarm ? new(settings.MaxPoolSize, settings.ConnectionLifetime) : null,
            _canPrepare = given.Contains("Max Auto Prepare") ? false : null,
        };
    }

    public BulkLoader? NewBulkLoader() => OwnsSource ? new CopyLoader() : null;

    // A user's own data source may have converters of its own.
    public override AdoRowReader NewReader(DbConnection connection) =>
        OwnsSource && connection is NpgsqlConnection own && own.PostgresParameters.GetValueOrDefault("client_encoding") == "UTF8" ? new WireReader { RefusesNull = true } : new AdoRowReader { RefusesNull = true };

    public override Func<Session, Io, ValueTask<int>>? PipelineOf(List<Command> commands, int? seconds, List<long> counts) =>
        OwnsSource ? (session, io) => PipelineAsync((AdoSession)session, commands, seconds, counts, io) : null;

    // Such a time is a timestamp or a timestamptz, by its Kind.
    public override bool CanKeep(in Command command)
    {
        for (var index = 0; index < command.Values.Length; index++)
        {
            if (command.Values[index].Kind == ValueKind.DateTime && command.Shape.Roles[index] == ValueRole.Loose)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Behind a pooler such as PgBouncer, the next statement may reach a server on which its name means another. A pooler makes up the process id that it announces.</summary>
    public override async ValueTask<bool> CanPrepareAsync(AdoSession session, Io io)
    {
        if (_canPrepare is null && session.Connection is NpgsqlConnection connection)
        {
            using var command = new NpgsqlCommand("SELECT pg_backend_pid()", connection);
            _canPrepare = connection.ProcessID.Equals(io.IsAsync ? await command.ExecuteScalarAsync(io.Token).ConfigureAwait(false) : command.ExecuteScalar());
        }

        return _canPrepare == true;
    }

    // Npgsql has only the blocking form.
    public override ValueTask UnprepareAsync(DbConnection connection, Io io) => io.RunAsync(() => Task.Run(((NpgsqlConnection)connection).UnprepareAll));

    // A changed result, a changed type, or a value that the parameter's old type cannot take.
    public override bool MayBeStale(DbException error) => error.SqlState is "0A000" or "26000" or "22P02" or "22007" or "42804" or "42883";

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

    // To set a type would make the driver look up its converter again.
    protected override void Rebind(DbParameter parameter, in SqlValue value, ValueRole role) =>
        parameter.Value = value.IsNull ? DBNull.Value : IsUntyped(value, role) ? PostgreSqlLiterals.ToText(value) : Widen(value).Value;

    protected override void Bind(DbParameter parameter, in SqlValue value, ValueRole role)
    {
        var typed = (NpgsqlParameter)parameter;
        if (IsUntyped(value, role))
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

    private static bool IsUntyped(in SqlValue value, ValueRole role) =>
        role != ValueRole.Loose && value.Kind is ValueKind.Unknown or ValueKind.String or ValueKind.DateTime or ValueKind.DateTimeOffset;

    private async ValueTask<int> PipelineAsync(AdoSession session, List<Command> commands, int? seconds, List<long> counts, Io io)
    {
        using var batch = new NpgsqlBatch((NpgsqlConnection)session.Connection);
        batch.Timeout = seconds ?? batch.Timeout;
        foreach (var command in commands)
        {
            var one = new NpgsqlBatchCommand(command.Shape.Text);
            for (var index = 0; index < command.Values.Length; index++)
            {
                one.Parameters.Add(Bound(new NpgsqlParameter(), command, index));
            }

            batch.BatchCommands.Add(one);
        }

        await io.RunAsync(async () =>
        {
            if (session.IsPrivate && await CanPrepareAsync(session, Io.Async(io.Token)).ConfigureAwait(false))
            {
                session.HasPrepared = true;
                await batch.PrepareAsync(io.Token).ConfigureAwait(false);
            }

            await batch.ExecuteNonQueryAsync(io.Token).ConfigureAwait(false);
        }).ConfigureAwait(false);
        counts.AddRange(batch.BatchCommands.Select<NpgsqlBatchCommand, long>(one => one.RecordsAffected));
        return (int)counts.Sum();
    }
}
