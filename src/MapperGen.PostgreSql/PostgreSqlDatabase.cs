using System.Data.Common;
using MapperGen.Infrastructure;
using MapperGen.Operations;
using MapperGen.Providers;
using MapperGen.Sql;
using Npgsql;
using NpgsqlTypes;

namespace MapperGen.PostgreSql;

internal sealed class PostgreSqlDatabase(DbDataSource source, bool ownsSource)
    : AdoDatabase(PostgreSqlDialect.Instance, source, ownsSource),
        IBulkDatabase
{
    /// <summary>Eight times the driver's own, which costs a long result a system call for every fifty rows.</summary>
    private const int ReadBufferSize = 64 * 1024;

    public override TwoPhase TwoPhase => PreparedTransactions.Instance;

    /// <summary>Whether statements may be prepared; null until a session has found out.</summary>
    public bool? CanPrepare { get; set; }

    /// <summary>Whether the connections are the driver's own, with none of the user's converters.</summary>
    public bool IsPlainDriver => OwnsSource;

    public ColumnCatalog Columns { get; } = new();

    public static PostgreSqlDatabase Own(string connectionString, Func<string>? password)
    {
        var builder = new NpgsqlDataSourceBuilder(connectionString);
        var settings = builder.ConnectionStringBuilder;
        if (password is not null && settings is { Password: null, Passfile: null })
        {
            builder.UsePasswordProvider(_ => password(), (_, _) => new(password()));
        }

        // Whoever has set how connections are reset or statements prepared gets just that.
        var given = settings.Keys;
        var wantsReset = given.Contains("No Reset On Close") && !settings.NoResetOnClose;

        // It is read by its keyword, since later drivers have no such property.
        var multiplexes = given.Contains("Multiplexing") && settings["Multiplexing"] is true;
        if (!given.Contains("Read Buffer Size"))
        {
            settings.ReadBufferSize = ReadBufferSize;
        }

        return new(builder.Build(), ownsSource: true)
        {
            Warm = settings.Pooling && !multiplexes && !wantsReset ? new(settings.MaxPoolSize, settings.ConnectionLifetime) : null,
            CanPrepare = given.Contains("Max Auto Prepare") ? false : null,
        };
    }

    /// <summary>Whether the value is sent without a type, so that it takes its column's.</summary>
    public static bool IsUntyped(ValueKind kind, ValueRole role) =>
        role != ValueRole.Loose && kind is ValueKind.Unknown or ValueKind.String or ValueKind.DateTime or ValueKind.DateTimeOffset;

    /// <summary>Gives a parameter that has been bound before another value of the same kind. A new type would cost the driver a look-up.</summary>
    public static void Rebind(DbParameter parameter, in SqlValue value, ValueRole role)
    {
        if (value.IsNull)
        {
            parameter.Value = DBNull.Value;
            return;
        }

        parameter.Value = IsUntyped(value.Kind, role) ? PostgreSqlLiterals.ToText(value) : Widen(value).Value;
    }

    /// <summary>Without a type, text suits jsonb and enums too, and no timestamp is shifted by the session's zone.</summary>
    public static void BindUntyped(NpgsqlParameter parameter, in SqlValue value)
    {
        parameter.NpgsqlDbType = NpgsqlDbType.Unknown;
        parameter.Value = value.IsNull ? DBNull.Value : PostgreSqlLiterals.ToText(value);
    }

    public BulkLoader? NewBulkLoader() => OwnsSource ? new CopyLoader() : null;

    public override Func<Session, Io, ValueTask<int>>? PipelineOf(List<Command> commands, int? seconds, List<long> counts) =>
        OwnsSource ? (session, io) => ((PostgreSqlSession)session).PipelineAsync(commands, seconds, counts, io) : null;

    public override bool DescribesTables => true;

    public override ValueTask<TableTraits> DescribeAsync(Session session, CatalogTable table, Io io) =>
        InsertCatalog.DescribeAsync(session, table.Quoted, table.Key, io);

    public override void ForgetSchema()
    {
        base.ForgetSchema();
        Columns.Clear();
    }

    // The driver hands out its pool's connections unchecked.
    public override void DistrustPool()
    {
        base.DistrustPool();
        (DataSource as NpgsqlDataSource)?.Clear();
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

    protected override AdoSession NewSession(DbConnection connection) => new PostgreSqlSession(this, connection);

    protected override bool Accepts(DbTransaction transaction) => transaction is NpgsqlTransaction;

    protected override string ParameterName(int index, CommandShape shape) => shape.NamesParameters ? $"p{index + 1}" : "";

    protected override void Bind(DbParameter parameter, in SqlValue value, ValueRole role)
    {
        var typed = (NpgsqlParameter)parameter;
        if (IsUntyped(value.Kind, role))
        {
            BindUntyped(typed, value);
            return;
        }

        if (value.Kind == ValueKind.DateTime && value.As<DateTime>() is { Kind: DateTimeKind.Utc } instant)
        {
            typed.NpgsqlDbType = NpgsqlDbType.TimestampTz;
            typed.Value = instant;
            return;
        }

        base.Bind(parameter, value, role);
        if (value.Kind is ValueKind.Unknown or ValueKind.TimeSpan)
        {
            typed.NpgsqlDbType = value.Kind == ValueKind.TimeSpan ? NpgsqlDbType.Interval : NpgsqlDbType.Text;
        }
    }
}
