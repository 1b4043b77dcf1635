using System.ComponentModel;
using System.Data;
using System.Data.Common;
using System.Transactions;
using MapperGen.Infrastructure;
using MapperGen.Sql;
using IsolationLevel = System.Data.IsolationLevel;

namespace MapperGen.Providers;

/// <summary>A database behind any ADO.NET driver. Providers override what their driver needs done differently.</summary>
internal class AdoDatabase(SqlDialect dialect, DbDataSource source, bool ownsSource) : Database(dialect)
{
    // A driver's timer may fire a little before the tick count says that the time is up.
    private const int TimerSlackMilliseconds = 50;

    public override string ConnectionString => field ??= source.ConnectionString;

    /// <summary>Null if every connection goes straight back to the driver.</summary>
    public WarmSessions? Warm { get; init; }

    /// <summary>If not, its connections may be wrappers of the driver's own.</summary>
    protected bool OwnsSource => ownsSource;

    protected DbDataSource DataSource => source;

    public sealed override async ValueTask<Session> OpenAsync(Io io)
    {
        // MapperGen takes part in a TransactionScope itself, so the driver must not see it.
        using var noScope = System.Transactions.Transaction.Current is null
            ? null
            : new TransactionScope(TransactionScopeOption.Suppress, TransactionScopeAsyncFlowOption.Enabled);
        var inTheWay = Warm?.Opening();
        try
        {
            if (inTheWay is not null)
            {
                await inTheWay.ReleaseAsync(io, isWanted: true).ConfigureAwait(false);
            }

            return NewSession(await ConnectAsync(io).ConfigureAwait(false));
        }
        catch
        {
            Warm?.Released();
            throw;
        }
    }

    public sealed override ValueTask<Session> OpenForAsync(CommandShape statement, Io io)
    {
        if (Warm is null || !ConnectionReuse.Suits(statement))
        {
            return OpenAsync(io);
        }

        return Warm.Take() is { } session ? new(session) : OpenWarmAsync(io);
    }

    public sealed override Session Join(DbTransaction transaction)
    {
        if (!Accepts(transaction))
        {
            throw WrongDriver(transaction);
        }

        var session = NewSession(transaction.Connection!);
        session.Adopt(transaction);
        return session;
    }

    public virtual async ValueTask<DbTransaction> BeginAsync(DbConnection connection, IsolationLevel isolation, bool readOnly, Io io) =>
        io.IsAsync
            ? await connection.BeginTransactionAsync(isolation, io.Token).ConfigureAwait(false)
            : connection.BeginTransaction(isolation);

    /// <summary>Whether it has been committed or rolled back.</summary>
    public virtual bool HasEnded(DbTransaction transaction) => transaction.Connection is null;

    public override async ValueTask CloseAsync(Io io)
    {
        foreach (var session in Warm?.Clear(forGood: true) ?? [])
        {
            await session.AbandonAsync(io).ConfigureAwait(false);
        }

        await io.DisposeAsync(ownsSource ? source : null).ConfigureAwait(false);
    }

    /// <summary>Called when a connection has broken, so that the others are probably dead too.</summary>
    public virtual void DistrustPool()
    {
        foreach (var session in Warm?.Clear(forGood: false) ?? [])
        {
            session.ReleaseInBackground();
        }
    }

    /// <summary>The parameter for one of the command's values.</summary>
    public DbParameter Bound(DbParameter parameter, in Command command, int index)
    {
        parameter.ParameterName = ParameterName(index, command.Shape);
        Bind(parameter, command.Values[index], command.Shape.Roles[index]);
        return parameter;
    }

    /// <summary>Whether the server gives this error for a statement that its driver has cancelled.</summary>
    public virtual bool MayMeanTimeout(DbException error) => false;

    /// <summary>Whether such an error came just as the time was up. <paramref name="started"/> is a tick count.</summary>
    public bool IsOverdue(DbException error, int seconds, long started) =>
        seconds > 0 && Environment.TickCount64 - started >= (seconds * 1000L) - TimerSlackMilliseconds && MayMeanTimeout(error);

    protected virtual AdoSession NewSession(DbConnection connection) => new(this, connection);

    protected virtual ValueTask<DbConnection> ConnectAsync(Io io) =>
        io.IsAsync ? source.OpenConnectionAsync(io.Token) : new(source.OpenConnection());

    /// <summary>Opens a connection that a provider has made itself.</summary>
    protected static async ValueTask<DbConnection> OpenAsync(DbConnection connection, Io io)
    {
        try
        {
            if (io.IsAsync)
            {
                await connection.OpenAsync(io.Token).ConfigureAwait(false);
            }
            else
            {
                connection.Open();
            }

            return connection;
        }
        catch
        {
            await io.DisposeAsync(connection).ConfigureAwait(false);
            throw;
        }
    }

    /// <summary>Whether a transaction of the user's belongs to this database's driver.</summary>
    protected virtual bool Accepts(DbTransaction transaction) => true;

    protected virtual string ParameterName(int index, CommandShape shape) => Dialect.ParameterName(index);

    /// <summary>The value in the types that every driver has: unsigned integers are widened, and offsets become UTC.</summary>
    protected static (DbType? Type, object? Value) Widen(in SqlValue value) =>
        value.Kind switch
        {
            ValueKind.Boolean => (DbType.Boolean, value.Box()),
            ValueKind.SByte or ValueKind.Byte or ValueKind.Int16 => (DbType.Int16, (short)value.Integer),
            ValueKind.UInt16 or ValueKind.Int32 => (DbType.Int32, (int)value.Integer),
            ValueKind.UInt32 or ValueKind.Int64 => (DbType.Int64, value.Integer),
            ValueKind.UInt64 => (DbType.Decimal, (decimal)value.As<ulong>()),
            ValueKind.Single => (DbType.Single, value.Box()),
            ValueKind.Double => (DbType.Double, value.Box()),
            ValueKind.Decimal => (DbType.Decimal, value.Box()),
            ValueKind.String => (DbType.String, value.Box()),
            ValueKind.Bytes => (DbType.Binary, value.Box()),
            ValueKind.Guid => (DbType.Guid, value.Box()),
            ValueKind.DateTime => (DbType.DateTime2, DateTime.SpecifyKind(value.As<DateTime>(), DateTimeKind.Unspecified)),
            ValueKind.DateTimeOffset => (DbType.DateTimeOffset, value.As<DateTimeOffset>().ToUniversalTime()),
            ValueKind.DateOnly => (DbType.Date, value.Box()),
            ValueKind.TimeOnly => (DbType.Time, value.Box()),

            // DbType has no interval, so the driver goes by the value.
            _ => ((DbType?)null, value.Box()),
        };

    /// <summary>The type and the value that this database's driver takes.</summary>
    protected virtual (DbType? Type, object? Value) ForDriver(in SqlValue value) => Widen(value);

    protected virtual void Bind(DbParameter parameter, in SqlValue value, ValueRole role)
    {
        var (type, boxed) = ForDriver(value);
        if (type is { } known)
        {
            parameter.DbType = known;
        }

        parameter.Value = value.IsNull ? DBNull.Value : boxed;
    }

    // These SQLSTATE codes are standard, but for PostgreSQL's own, which have a P.
    protected override DatabaseError Classify(DbException error) =>
        error switch
        {
            { SqlState: "23505" } => DatabaseError.DuplicateKey,
            { SqlState: "23503" or "23001" } => DatabaseError.ForeignKey,
            { SqlState: "40P01" } => DatabaseError.Deadlock,
            { SqlState: "40001" } => DatabaseError.Serialization,
            { SqlState: "57014" or "55P03" or "HYT00" } or { InnerException: TimeoutException } => DatabaseError.Timeout,
            { SqlState: (['0', '8', ..] and not "08P01") or "40003" } => DatabaseError.Connection,

            // With each of these, PostgreSQL ends the session.
            { SqlState: ['5', '7', 'P', ..] or "25P03" or "25P04" } => DatabaseError.Connection,
            { InnerException: IOException or Win32Exception } => DatabaseError.Connection,
            _ => DatabaseError.Other,
        };

    private async ValueTask<Session> OpenWarmAsync(Io io)
    {
        var session = (AdoSession)await OpenAsync(io).ConfigureAwait(false);
        session.IsWarm = true;
        return session;
    }
}
