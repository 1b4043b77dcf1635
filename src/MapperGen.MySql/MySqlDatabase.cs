using System.Data;
using System.Data.Common;
using MapperGen.Infrastructure;
using MySqlConnector;

namespace MapperGen.MySql;

internal sealed class MySqlDatabase(DbDataSource source, bool ownsSource, Func<string>? password = null) : AdoDatabase(MySqlDialect.Instance, source, ownsSource), IBulkDatabase
{
    private const int MostPreparedValues = 65_535;
    private const MySqlErrorCode RecordChanged = (MySqlErrorCode)1020;
    private const MySqlErrorCode ConnectionKilled = (MySqlErrorCode)1927;
    private const MySqlErrorCode IdleTimeout = (MySqlErrorCode)4031;

    private static readonly TimeSpan LongestTime = new(838, 59, 59);

    public override TwoPhase TwoPhase => field ??= new XaTransactions(DataSource);

    public override bool TellsInsertId => OwnsSource;

    private bool AllowsLocalData { get; init; }

    private bool GuidsAreText { get; init; }

    private bool ResetsConnections { get; init; }

    public static MySqlDatabase Own(string connectionString, Func<string>? password)
    {
        // By default the driver guesses types from column shapes: any CHAR(36) is a Guid, and a TINYINT(1) that holds 2 reads as 1.
        var settings = new MySqlConnectionStringBuilder(connectionString);
        if (!settings.ContainsKey("GuidFormat") && !settings.OldGuids)
        {
            settings.GuidFormat = MySqlGuidFormat.None;
        }

        settings.TreatTinyAsBoolean = settings.ContainsKey("TreatTinyAsBoolean") && settings.TreatTinyAsBoolean;

        // Whoever has asked for a reset of each connection gets that.
        var keepsWarm = settings.Pooling && !(settings.ContainsKey("ConnectionReset") && settings.ConnectionReset);
        return new(new MySqlDataSource(settings.ConnectionString), ownsSource: true, settings.Password.Length == 0 ? password : null)
        {
            Warm = keepsWarm ? new(int.CreateSaturating(settings.MaximumPoolSize), int.CreateSaturating(settings.ConnectionLifeTime)) : null,
            AllowsLocalData = settings.AllowLoadLocalInfile,
            GuidsAreText = settings.GuidFormat == MySqlGuidFormat.None,
            ResetsConnections = settings.ConnectionReset,
        };
    }

    public BulkLoader? NewBulkLoader() => OwnsSource ? new MySqlLoader(AllowsLocalData) : null;

    public override AdoRowReader NewReader(DbConnection connection) => new() { RefusesNull = true };

    // Only the driver's reset frees prepared statements.
    public override ValueTask<bool> CanPrepareAsync(AdoSession session, Io io) => new(ResetsConnections);

    public override bool CanKeep(in Command command) => command.Values.Length <= MostPreparedValues;

    public override object InsertIdOf(DbCommand command) => ((MySqlCommand)command).LastInsertedId is var id && id < 0 ? (object)(ulong)id : id;

    // Galera ends a cancelled write as it ends a conflict.
    public override bool MayMeanTimeout(DbException error) => error is MySqlException { ErrorCode: MySqlErrorCode.LockDeadlock };

    public override async ValueTask<DbTransaction> BeginAsync(DbConnection connection, IsolationLevel isolation, bool readOnly, Io io) =>
        !readOnly || connection is not MySqlConnection typed ? await base.BeginAsync(connection, isolation, readOnly, io).ConfigureAwait(false)
        : io.IsAsync ? await typed.BeginTransactionAsync(isolation, isReadOnly: true, io.Token).ConfigureAwait(false)
        : typed.BeginTransaction(isolation, isReadOnly: true);

    /// <summary>
    /// Unprepared, the driver sends values as literals. That saves a round trip, but a float comes back with six digits,
    /// and a backslash is doubled if the server runs with NO_BACKSLASH_ESCAPES.
    /// </summary>
    public override bool NeedsPrepare(Command command) =>
        command.Values.Length <= MostPreparedValues && (command.ReadsSingles || Array.Exists(command.Values, HasBackslash));

    public override string? CodeOf(DbException error) => error is MySqlException { Number: > 0 and var number } ? $"{number}" : null;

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

    // MariaDB answers a block once, with the sum of its counts, where a script gets a packet for each statement. MySQL has no such block.
    protected override string TextOf(in Command command, DbConnection connection) =>
        command.IsSummed && OwnsSource && connection.ServerVersion.Contains("MariaDB", StringComparison.Ordinal) ? $"BEGIN NOT ATOMIC {command.Shape.Text}; END" : command.Shape.Text;

    protected override bool Accepts(DbTransaction transaction) => transaction is MySqlTransaction;

    // In a prepared statement the driver would send a Guid's text as bytes, which a uuid column refuses.
    protected override void Bind(DbParameter parameter, in SqlValue value, ValueRole role) =>
        parameter.Value = GuidsAreText && value is { Kind: ValueKind.Guid, IsNull: false } ? value.As<Guid>().ToString() : ToDriverValue(value);

    protected override DatabaseError Classify(DbException error) => error is not MySqlException { ErrorCode: var code } ? base.Classify(error) : code switch
    {
        MySqlErrorCode.DuplicateKeyEntry or MySqlErrorCode.DuplicateEntryWithKeyName => DatabaseError.DuplicateKey,
        MySqlErrorCode.RowIsReferenced or MySqlErrorCode.RowIsReferenced2 or MySqlErrorCode.NoReferencedRow or MySqlErrorCode.NoReferencedRow2 => DatabaseError.ForeignKey,
        MySqlErrorCode.LockDeadlock or MySqlErrorCode.XARBDeadlock => DatabaseError.Deadlock,
        RecordChanged => DatabaseError.Serialization,
        MySqlErrorCode.CommandTimeoutExpired or MySqlErrorCode.LockWaitTimeout => DatabaseError.Timeout,

        // A Galera node that has left its cluster knows no command.
        MySqlErrorCode.UnableToConnectToHost or MySqlErrorCode.ServerShutdown or MySqlErrorCode.UnknownCommand or ConnectionKilled or IdleTimeout => DatabaseError.Connection,
        MySqlErrorCode.None when error.InnerException is IOException or System.ComponentModel.Win32Exception => DatabaseError.Connection,
        _ => DatabaseError.Other,
    };

    private static object? ToDriverValue(in SqlValue value) => value.IsNull ? DBNull.Value : value.Kind switch
    {
        // The shortest text of a float is another number than the float itself, and would not equal it.
        ValueKind.Single => Finite(value.As<float>()),
        ValueKind.Double => Finite(value.As<double>()),
        ValueKind.DateTime => DateTime.SpecifyKind(value.As<DateTime>(), DateTimeKind.Unspecified),
        ValueKind.DateTimeOffset => DateTime.SpecifyKind(value.As<DateTimeOffset>().UtcDateTime, DateTimeKind.Unspecified),
        ValueKind.TimeSpan when value.As<TimeSpan>() is var span && (span > LongestTime || span < -LongestTime) =>
            throw new MappingException("MySQL's TIME ends at 838:59:59, and a TimeSpan is longer. Store its ticks, with a converter."),
        _ => value.Box(),
    };

    private static bool HasBackslash(SqlValue value) => !value.IsNull && value.Kind switch
    {
        ValueKind.String => value.Text.Contains('\\'),
        ValueKind.Bytes => value.Bytes.Contains((byte)'\\'),
        _ => false,
    };

    private static double Finite(double number) =>
        double.IsFinite(number) ? number : throw new MappingException("MySQL has no NaN and no infinity. Make the member nullable, and use null.");
}
