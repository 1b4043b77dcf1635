using System.Data;
using System.Data.Common;
using MapperGen.Infrastructure;
using MapperGen.Operations;
using MapperGen.Providers;
using MapperGen.Sql;
using MySqlConnector;

namespace MapperGen.MySql;

internal sealed class MySqlDatabase(DbDataSource source, bool ownsSource, Func<string>? password = null)
    : AdoDatabase(MySqlDialect.Instance, source, ownsSource),
        IBulkDatabase
{
    public override TwoPhase TwoPhase => field ??= new XaTransactions(DataSource);

    public override bool TellsInsertId => OwnsSource;

    public MySqlSettings Settings
    {
        get => field ??= MySqlSettings.Of(ConnectionString);
        private init;
    }

    /// <summary>What the last connection said. False before the first.</summary>
    public bool IsMariaDb { get; private set; }

    /// <summary>Whether many writes can travel as one block, which MariaDB answers once, with the sum of their counts.</summary>
    public bool TakesBlocks => OwnsSource && IsMariaDb;

    public static MySqlDatabase Own(string connectionString, Func<string>? password)
    {
        var timeZone = OwnSettings.Take(ref connectionString, "TimeZone");

        // By default the driver guesses types from column shapes: any CHAR(36) is a Guid, and a TINYINT(1) that holds 2 reads as 1.
        var settings = new MySqlConnectionStringBuilder(connectionString);
        if (!settings.ContainsKey("GuidFormat") && !settings.OldGuids)
        {
            settings.GuidFormat = MySqlGuidFormat.None;
        }

        settings.TreatTinyAsBoolean = settings.ContainsKey("TreatTinyAsBoolean") && settings.TreatTinyAsBoolean;

        // Whoever has asked for a reset of each connection gets that.
        var keepsWarm = settings.Pooling && !(settings.ContainsKey("ConnectionReset") && settings.ConnectionReset);
        var ours = new MySqlSettings(settings, timeZone);
        var poolSize = int.CreateSaturating(settings.MaximumPoolSize);
        var lifetime = int.CreateSaturating(settings.ConnectionLifeTime);
        var passwordIfMissing = settings.Password.Length == 0 ? password : null;
        return new(new MySqlDataSource(settings.ConnectionString), ownsSource: true, passwordIfMissing)
        {
            Warm = keepsWarm ? new(poolSize, lifetime) : null,
            Settings = ours,
        };
    }

    public BulkLoader? NewBulkLoader() => OwnsSource ? new MySqlLoader(Settings.AllowsLocalData) : null;

    public override bool DescribesTables => true;

    public override async ValueTask<TableTraits> DescribeAsync(Session session, CatalogTable table, Io io)
    {
        SqlText query = $"""
            SELECT 1 FROM information_schema.columns
            WHERE table_schema = COALESCE({table.Schema}, DATABASE()) AND table_name = {table.Name}
              AND extra LIKE '%auto_increment%' AND column_name <> {table.Key}
            """;
        var otherCounters = await session.AskAsync(query, Dialect, io).ConfigureAwait(false);
        return new TableTraits { TellsOtherColumn = otherCounters.Count > 0 };
    }

    // Galera ends a cancelled write as it ends a conflict.
    public override bool MayMeanTimeout(DbException error) => error is MySqlException { ErrorCode: MySqlErrorCode.LockDeadlock };

    public override bool RefusesIsolation(DbException error) =>
        error is MySqlException { Number: MySqlErrors.StatementLogRefusesIsolation };

    public override async ValueTask<DbTransaction> BeginAsync(DbConnection connection, IsolationLevel isolation, bool readOnly, Io io)
    {
        if (!readOnly || connection is not MySqlConnection typed)
        {
            return await base.BeginAsync(connection, isolation, readOnly, io).ConfigureAwait(false);
        }

        return io.IsAsync
            ? await typed.BeginTransactionAsync(isolation, isReadOnly: true, io.Token).ConfigureAwait(false)
            : typed.BeginTransaction(isolation, isReadOnly: true);
    }

    public override string? CodeOf(DbException error) => error is MySqlException { Number: > 0 and var number } ? $"{number}" : null;

    protected override AdoSession NewSession(DbConnection connection)
    {
        IsMariaDb = connection.ServerVersion.Contains("MariaDB", StringComparison.Ordinal);
        return new MySqlSession(this, connection);
    }

    protected override ValueTask<DbConnection> ConnectAsync(Io io)
    {
        if (password is null)
        {
            return base.ConnectAsync(io);
        }

        var connection = (MySqlConnection)DataSource.CreateConnection();
        connection.ProvidePasswordCallback = _ => password();
        return OpenAsync(connection, io);
    }

    protected override bool Accepts(DbTransaction transaction) => transaction is MySqlTransaction;

    protected override void Bind(DbParameter parameter, in SqlValue value, ValueRole role) =>
        parameter.Value = MySqlValues.ToDriverValue(value);

    protected override DatabaseError Classify(DbException error) =>
        error is MySqlException typed ? MySqlErrors.Classify(typed, IsMariaDb) : base.Classify(error);
}
