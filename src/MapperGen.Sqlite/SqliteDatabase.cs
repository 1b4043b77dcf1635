using System.Data.Common;
using MapperGen.Infrastructure;
using MapperGen.Operations;
using MapperGen.Providers;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace MapperGen.Sqlite;

/// <summary>Keeps open connections with their prepared statements, which the driver's own pool would throw away.</summary>
internal sealed class SqliteDatabase : Database, IBulkDatabase
{
    private const int MaxIdle = 16;

    private readonly Stack<SqliteSession> _idle = [];
    private readonly Func<SqliteConnection> _open;
    private readonly SqliteConnection? _memoryKeeper;
    private int _maxIdle;

    private SqliteDatabase(string connectionString, Func<SqliteConnection> open, int maxIdle, bool inMemory, SqliteDialect dialect)
        : base(dialect)
    {
        ConnectionString = connectionString;
        _open = open;
        _maxIdle = maxIdle;

        // A database in memory lives as long as some connection to it.
        _memoryKeeper = inMemory ? open() : null;
    }

    public override string ConnectionString { get; }

    public override ServerAddress Address =>
        field ??= new(
            Host: null,
            Port: null,
            IsInMemory ? ":memory:" : Path.GetFileName(new SqliteConnectionStringBuilder(ConnectionString).DataSource)
        );

    public bool IsInMemory => _memoryKeeper is not null;

    public static SqliteDatabase Own(string connectionString)
    {
        var dialect = OwnSettings.Take(ref connectionString, "TimeFormat")?.ToUpperInvariant() switch
        {
            null => SqliteDialect.Instance,
            "ANY" => SqliteDialect.ForAnyTimeFormat,
            _ => throw new ArgumentException("Time Format can only be Any."),
        };
        var settings = new SqliteConnectionStringBuilder(connectionString) { Pooling = false };
        var uri = SqliteUri.Of(settings.DataSource);
        var isNameless = settings.DataSource is ":memory:" or "";
        var inMemory = isNameless || uri.IsInMemory || settings.Mode == SqliteOpenMode.Memory;
        var isSharedByName = !isNameless && (uri.IsShared || settings.Cache == SqliteCacheMode.Shared);
        if (inMemory && !isSharedByName)
        {
            // Each connection would get a database of its own. The memdb file system shares one by name.
            settings.DataSource = $"file:/{Guid.NewGuid():N}?vfs=memdb";
            settings.Mode = SqliteOpenMode.ReadWriteCreate;
            settings.Cache = SqliteCacheMode.Private;
        }

        var text = settings.ToString();
        var mayCreateFile = !inMemory && settings.Mode == SqliteOpenMode.ReadWriteCreate;
        return new SqliteDatabase(text, () => Open(text, mayCreateFile), MaxIdle, inMemory, dialect);
    }

    /// <summary>The user's source may give a different database each time, so none of its connections is kept.</summary>
    public static SqliteDatabase Borrow(DbDataSource source) =>
        new(
            source.ConnectionString,
            () =>
                source.OpenConnection() as SqliteConnection
                ?? throw new ArgumentException(
                    "UseSqlite needs a data source of Microsoft.Data.Sqlite connections. For another driver, call UseDatabase."
                ),
            maxIdle: 0,
            inMemory: false,
            SqliteDialect.Instance
        );

    public override ValueTask<Session> OpenAsync(Io io)
    {
        lock (_idle)
        {
            if (_idle.TryPop(out var session))
            {
                return new(session);
            }
        }

        return new(new SqliteSession(this, _open()));
    }

    public BulkLoader NewBulkLoader() => new SqliteLoader();

    public override bool DescribesTables => true;

    public override async ValueTask<TableTraits> DescribeAsync(Session session, CatalogTable table, Io io)
    {
        SqlText query = $"SELECT 1 FROM pragma_table_list({table.Name}) WHERE type = 'view' AND schema = COALESCE({table.Schema}, schema)";
        var views = await session.AskAsync(query, Dialect, io).ConfigureAwait(false);

        // A view takes rows only through a trigger. Triggers are taken for granted, since a transaction costs no trip here.
        return new TableTraits { MayRedirect = views.Count > 0, MayHaveTriggers = true };
    }

    /// <summary>Called for a time that is stored in another spelling than a parameter has.</summary>
    public void NoteForeignTime()
    {
        if (Dialect == SqliteDialect.Instance)
        {
            Warn?.Invoke(
                "A time is stored in another tool's format, so conditions and orders on its column go wrong: SQLite compares text. "
                    + "Add Time Format=Any to the connection string, or rewrite the column as yyyy-MM-dd HH:mm:ss.FFFFFFF."
            );
        }
    }

    public override Session Join(DbTransaction transaction) =>
        transaction is SqliteTransaction { Connection: { } connection } typed
            ? new SqliteSession(this, connection, typed)
            : throw WrongDriver(transaction);

    /// <summary>Takes a session back. False if it is not wanted, and should close.</summary>
    public bool Keep(SqliteSession session)
    {
        lock (_idle)
        {
            if (_idle.Count >= _maxIdle)
            {
                return false;
            }

            _idle.Push(session);
            return true;
        }
    }

    public override ValueTask CloseAsync(Io io)
    {
        lock (_idle)
        {
            _maxIdle = 0;
            while (_idle.TryPop(out var session))
            {
                session.Disconnect();
            }
        }

        _memoryKeeper?.Dispose();
        return default;
    }

    public override string? CodeOf(DbException error) => error is SqliteException typed ? $"{typed.SqliteExtendedErrorCode}" : null;

    protected override bool LeavesCommitInDoubt(DbException error) => error is SqliteException { SqliteErrorCode: raw.SQLITE_IOERR };

    protected override DatabaseError Classify(DbException error) =>
        error switch
        {
            SqliteException
            {
                SqliteExtendedErrorCode: raw.SQLITE_CONSTRAINT_UNIQUE or raw.SQLITE_CONSTRAINT_PRIMARYKEY or raw.SQLITE_CONSTRAINT_ROWID
            } => DatabaseError.DuplicateKey,
            SqliteException { SqliteExtendedErrorCode: raw.SQLITE_CONSTRAINT_FOREIGNKEY } => DatabaseError.ForeignKey,

            // RESTRICT is carried out as a trigger.
            SqliteException { SqliteExtendedErrorCode: raw.SQLITE_CONSTRAINT_TRIGGER }
                when error.Message.Contains("'FOREIGN KEY constraint failed'", StringComparison.Ordinal) => DatabaseError.ForeignKey,
            SqliteException { SqliteExtendedErrorCode: raw.SQLITE_BUSY_SNAPSHOT } => DatabaseError.Serialization,
            SqliteException { SqliteErrorCode: raw.SQLITE_BUSY or raw.SQLITE_LOCKED or raw.SQLITE_INTERRUPT } => DatabaseError.Timeout,
            _ => DatabaseError.Other,
        };

    private static SqliteConnection Open(string connectionString, bool mayCreateFile)
    {
        var connection = new SqliteConnection(connectionString);
        connection.Open();
        if (mayCreateFile && connection.DataSource.Length > 0 && new FileInfo(connection.DataSource) is { Exists: true, Length: 0 })
        {
            // A new file gets write-ahead logging, as from EF Core, so that readers and a writer do not block each other.
            // If this fails, another connection is doing the same.
            _ = raw.sqlite3_exec(connection.Handle, "PRAGMA journal_mode = WAL");
        }

        return connection;
    }
}
