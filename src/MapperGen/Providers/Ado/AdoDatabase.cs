using System.ComponentModel;
using System.Data;
using System.Data.Common;
using System.Transactions;
using MapperGen.Infrastructure;
using IsolationLevel = System.Data.IsolationLevel;

namespace MapperGen;

/// <summary>A database behind any ADO.NET driver. Providers override what their driver needs done differently.</summary>
internal class AdoDatabase(SqlDialect dialect, DbDataSource source, bool ownsSource) : Database(dialect)
{
    public override string ConnectionString => field ??= source.ConnectionString;

    /// <summary>Null if every connection goes straight back to the driver.</summary>
    public WarmSessions? Warm { get; init; }

    /// <summary>If not, its connections may be wrappers of the driver's own.</summary>
    protected bool OwnsSource => ownsSource;

    protected DbDataSource DataSource => source;

    public sealed override async ValueTask<Session> OpenAsync(Io io)
    {
        // The pool would otherwise grow beside connections that are about to come back to it.
        while (Warm?.TakeStale() is { } stale)
        {
            await stale.ReleaseAsync(io.Uncancellable).ConfigureAwait(false);
        }

        // MapperGen takes part in a TransactionScope itself, so the driver must not see it.
        using var noScope = System.Transactions.Transaction.Current is null ? null : new TransactionScope(TransactionScopeOption.Suppress, TransactionScopeAsyncFlowOption.Enabled);
        Warm?.Opening();
        try
        {
            return new AdoSession(this, await ConnectAsync(io).ConfigureAwait(false));
        }
        catch
        {
            Warm?.Released();
            throw;
        }
    }

    public sealed override ValueTask<Session> OpenForAsync(CommandShape statement, Io io) =>
        Warm is null || !statement.IsStateless ? OpenAsync(io) : Warm.Take() is { } session ? new(session) : OpenWarmAsync(io);

    public sealed override Session Join(DbTransaction transaction) =>
        Accepts(transaction) ? new AdoSession(this, transaction) : throw WrongDriver(transaction);

    public virtual async ValueTask<DbTransaction> BeginAsync(DbConnection connection, IsolationLevel isolation, bool readOnly, Io io) =>
        io.IsAsync ? await connection.BeginTransactionAsync(isolation, io.Token).ConfigureAwait(false) : connection.BeginTransaction(isolation);

    /// <summary>Whether it has been committed or rolled back.</summary>
    public virtual bool HasEnded(DbTransaction transaction) => transaction.Connection is null;

    public override async ValueTask CloseAsync(Io io)
    {
        foreach (var session in Warm?.Clear(forGood: true) ?? [])
        {
            // Its statements end with the pool.
            session.HasPrepared = false;
            await session.ReleaseAsync(io).ConfigureAwait(false);
        }

        await io.DisposeAsync(ownsSource ? source : null).ConfigureAwait(false);
    }

    /// <summary>Gives <paramref name="target"/> the command's text and values. If it has been used before, it has that text and its parameters already.</summary>
    public void Fill(DbCommand target, in Command command, int? defaultTimeout = null)
    {
        if ((command.Timeout ?? defaultTimeout) is { } seconds)
        {
            target.CommandTimeout = seconds;
        }

        var isNew = string.IsNullOrEmpty(target.CommandText);
        if (isNew)
        {
            target.CommandText = TextOf(command, target.Connection!);
        }

        for (var index = 0; index < command.Values.Length; index++)
        {
            if (isNew)
            {
                target.Parameters.Add(Bound(target.CreateParameter(), command, index));
            }
            else
            {
                Rebind(target.Parameters[index], command.Values[index], command.Shape.Roles[index]);
            }
        }
    }

    public virtual AdoRowReader NewReader(DbConnection connection) => new();

    /// <summary>Whether the command's parameters have the same types for any values, so that it can be kept.</summary>
    public virtual bool CanKeep(in Command command) => true;

    public virtual ValueTask<bool> CanPrepareAsync(AdoSession session, Io io) => new(true);

    /// <summary>Removes a connection's prepared statements, if the driver's reset would not.</summary>
    public virtual ValueTask UnprepareAsync(DbConnection connection, Io io) => default;

    /// <summary>Whether a prepared statement might have succeeded unprepared.</summary>
    public virtual bool MayBeStale(DbException error) => false;

    /// <summary>Whether the server gives this error for a statement that its driver has cancelled.</summary>
    public virtual bool MayMeanTimeout(DbException error) => false;

    /// <summary>Whether such an error came just as the time was up. <paramref name="started"/> is a tick count.</summary>
    public bool IsOverdue(DbException error, int seconds, long started) => seconds > 0 && Environment.TickCount64 - started >= (seconds * 1000L) - 50 && MayMeanTimeout(error);

    public virtual object InsertIdOf(DbCommand command) => throw new NotSupportedException();

    protected virtual string TextOf(in Command command, DbConnection connection) => command.Shape.Text;

    protected DbParameter Bound(DbParameter parameter, in Command command, int index)
    {
        parameter.ParameterName = ParameterName(index, command.Shape);
        Bind(parameter, command.Values[index], command.Shape.Roles[index]);
        return parameter;
    }

    /// <summary>Gives a parameter that has been bound before another value of the same kind.</summary>
    protected virtual void Rebind(DbParameter parameter, in SqlValue value, ValueRole role) => Bind(parameter, value, role);

    protected virtual ValueTask<DbConnection> ConnectAsync(Io io) => io.IsAsync ? source.OpenConnectionAsync(io.Token) : new(source.OpenConnection());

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

    protected virtual bool Accepts(DbTransaction transaction) => true;

    protected virtual string ParameterName(int index, CommandShape shape) => Dialect.ParameterName(index);

    /// <summary>The value in the types that every driver has: unsigned integers are widened, and offsets become UTC.</summary>
    protected static (DbType? Type, object? Value) Widen(in SqlValue value) => value.Kind switch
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

    protected virtual void Bind(DbParameter parameter, in SqlValue value, ValueRole role)
    {
        var (type, boxed) = Widen(value);

        if (type is { } known)
        {
            parameter.DbType = known;
        }

        parameter.Value = value.IsNull ? DBNull.Value : boxed;
    }

    // These SQLSTATE codes are standard, but for PostgreSQL's own, which have a P.
    protected override DatabaseError Classify(DbException error) => error switch
    {
        { SqlState: "23505" } => DatabaseError.DuplicateKey,
        { SqlState: "23503" } => DatabaseError.ForeignKey,
        { SqlState: "40P01" } => DatabaseError.Deadlock,
        { SqlState: "40001" } => DatabaseError.Serialization,
        { SqlState: "57014" or "55P03" or "HYT00" } or { InnerException: TimeoutException } => DatabaseError.Timeout,
        { SqlState: (['0', '8', ..] and not "08P01") or "57P01" or "57P02" or "57P03" or "25P03" or "40003" } or { InnerException: IOException or Win32Exception } => DatabaseError.Connection,
        _ => DatabaseError.Other,
    };

    private async ValueTask<Session> OpenWarmAsync(Io io)
    {
        var session = (AdoSession)await OpenAsync(io).ConfigureAwait(false);
        session.KeepWarm();
        return session;
    }
}
