using System.Data;
using System.Data.Common;
using System.Text;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace MapperGen.Sqlite;

/// <summary>A connection, driven through SQLite's own interface: statements stay prepared, and values are bound by position.</summary>
internal sealed class SqliteSession : Session
{
    private const int MaxCached = 256;

    private static readonly Command Begin = Fixed("BEGIN IMMEDIATE");
    private static readonly Command BeginReading = Fixed("PRAGMA query_only = 1; BEGIN");
    private static readonly Command Commit = Fixed("COMMIT");

    private readonly SqliteDatabase _database;
    private readonly SqliteConnection _connection;
    private readonly Dictionary<CommandShape, PreparedStatement> _prepared = [];
    private readonly SqliteRowReader _reader;
    private readonly bool _isUsersOwn;
    private SqliteTransaction? _shared;
    private bool _hasBegun;
    private bool _isReadOnly;
    private bool _hasState;
    private bool _hasFunctions;

    public SqliteSession(SqliteDatabase database, SqliteConnection connection, SqliteTransaction? usersOwn = null)
    {
        _database = database;
        _connection = connection;
        _shared = usersOwn;
        _isUsersOwn = usersOwn is not null;
        Handle = connection.Handle!;
        Watch = new SqliteWatch(Handle, connection.DefaultTimeout);
        _reader = new SqliteRowReader(this);
    }

    public sqlite3 Handle { get; }

    public SqliteWatch Watch { get; }

    public bool IsInTransaction => raw.sqlite3_get_autocommit(Handle) == 0;

    // SQLite rolls back by itself after some errors, and for INSERT OR ROLLBACK.
    public override bool HasLostTransaction => (_hasBegun || _shared is not null) && (!IsInTransaction || _shared is { Connection: null });

    public SqliteDatabase Database => _database;

    public override async ValueTask<int> ExecuteAsync(Command command, Io io)
    {
        try
        {
            _reader.Start(command, io);
            await _reader.FinishAsync(io).ConfigureAwait(false);
            return _reader.Changes;
        }
        finally
        {
            await _reader.CloseAsync(io).ConfigureAwait(false);
        }
    }

    public override async ValueTask<RowReader> QueryAsync(Command command, Io io)
    {
        try
        {
            _reader.Start(command, io);
            await _reader.RunToResultAsync(io).ConfigureAwait(false);

            if (!command.IsStream || !_database.IsInMemory)
            {
                return _reader;
            }

            // In memory an open read blocks every write, so a loop that writes as it streams would wait for itself.
            var rows = await StoredRows.ReadAsync(_reader, io).ConfigureAwait(false);
            await _reader.CloseAsync(io).ConfigureAwait(false);
            return rows.Open();
        }
        catch
        {
            await _reader.CloseAsync(io).ConfigureAwait(false);
            throw;
        }
    }

    // Every level is serializable. A deferred transaction that reads and then writes fails at once if another has written meanwhile.
    public override async ValueTask BeginAsync(IsolationLevel isolation, bool readOnly, Io io)
    {
        _isReadOnly = readOnly;
        await ExecuteAsync((readOnly ? BeginReading : Begin) with { Timeout = BeginTimeout }, io).ConfigureAwait(false);
        _hasBegun = true;
    }

    public override async ValueTask CommitAsync(Io io)
    {
        await ExecuteAsync(Commit, io).ConfigureAwait(false);
        if (_shared is not null)
        {
            OnlyInTheDriver(_shared.Commit);
        }
    }

    public override DbTransaction? Lend()
    {
        if (_shared is null)
        {
            OnlyInTheDriver(() => _shared = _connection.BeginTransaction(deferred: true));
        }

        return _shared;
    }

    public override ValueTask CloseAsync(Io io)
    {
        if (_isUsersOwn)
        {
            Detach();
            return default;
        }

        if (_shared?.Connection is not null)
        {
            OnlyInTheDriver(_shared.Dispose);
        }

        // Another library may have kept a connection that it was lent, so such a one is not used again.
        var isClean = TryReset() && _shared is null && !_hasState;
        _isReadOnly = false;
        _hasBegun = false;
        if (!isClean || !_database.Keep(this))
        {
            Disconnect();
        }

        return default;
    }

    public void Disconnect()
    {
        Detach();
        _connection.Dispose();
    }

    /// <summary>
    /// Prepares the next statement of a command; <paramref name="rest"/> is the text that is still to run, or null at the start.
    /// A script is prepared step by step, since one statement may create what the next uses.
    /// </summary>
    public int Prepare(CommandShape shape, ref ReadOnlyMemory<byte>? rest, out PreparedStatement? statement)
    {
        if (rest is null && _prepared.TryGetValue(shape, out statement))
        {
            rest = ReadOnlyMemory<byte>.Empty;
            return raw.SQLITE_OK;
        }

        _hasState |= rest is null && (shape.Find<StateNotes>() ?? shape.Attach(new StateNotes(shape))).LeavesState;
        if (!_hasFunctions && shape.Text.Contains(SqliteFunctions.Prefix, StringComparison.OrdinalIgnoreCase))
        {
            // Few statements need them, and adding them would be a large part of a short program's start.
            SqliteFunctions.AddTo(_connection);
            _hasFunctions = true;
        }

        var text = rest ?? Encoding.UTF8.GetBytes(shape.Text);
        var result = raw.sqlite3_prepare_v2(Handle, text.Span, out var handle, out var tail);
        if (result == raw.SQLITE_ERROR)
        {
            // The connection may remember a schema that another has changed since. A read of the catalog makes it look.
            TryRun("SELECT 1 FROM sqlite_master LIMIT 1");
            result = raw.sqlite3_prepare_v2(Handle, text.Span, out handle, out tail);
        }

        statement = null;
        if (result != raw.SQLITE_OK)
        {
            return result;
        }

        // Text that holds only a comment gives no statement.
        if (!handle.IsInvalid)
        {
            var isWholeCommand = rest is null && tail.IsEmpty;
            statement = new PreparedStatement(handle, isKept: isWholeCommand && shape.IsShared);
        }

        rest = text[(text.Length - tail.Length)..];
        if (statement is { IsKept: true })
        {
            if (_prepared.Count == MaxCached)
            {
                ForgetStatements();
            }

            _prepared.Add(shape, statement);
        }

        return result;
    }

    public SqliteException Error(int result)
    {
        var code = result & 0xFF;
        var advice =
            code == raw.SQLITE_FULL && _database.IsInMemory ? " A database in memory holds at most 1 GiB. Use a file for more." : "";
        return new(
            $"SQLite Error {code}: '{raw.sqlite3_errmsg(Handle).utf8_to_string()}'.{advice}",
            code,
            raw.sqlite3_extended_errcode(Handle)
        );
    }

    private static Command Fixed(string sql)
    {
        var shape = new CommandShape(sql, SqliteDialect.Instance) { IsShared = true };
        shape.Attach(StateNotes.Stateless);
        return new Command(shape, []);
    }

    /// <summary>Undoes what a transaction has left on the connection. False if that fails.</summary>
    private bool TryReset()
    {
        if (_connection.State != ConnectionState.Open)
        {
            return false;
        }

        if (IsInTransaction && !TryRun("ROLLBACK"))
        {
            return false;
        }

        return !_isReadOnly || TryRun("PRAGMA query_only = 0");
    }

    private bool TryRun(string sql) => raw.sqlite3_exec(Handle, sql) == raw.SQLITE_OK;

    private void Detach()
    {
        ForgetStatements();
        if (_connection.State == ConnectionState.Open)
        {
            Watch.Detach();
        }
    }

    /// <summary>Has the driver's object begin or end a transaction that this session has begun or ends itself. SQLite is told to ignore the driver's statement.</summary>
    private void OnlyInTheDriver(Action step)
    {
        _ = raw.sqlite3_set_authorizer(
            Handle,
            static (object _, int action, utf8z _, utf8z _, utf8z _, utf8z _) =>
                action == raw.SQLITE_TRANSACTION ? raw.SQLITE_IGNORE : raw.SQLITE_OK,
            null
        );
        try
        {
            step();
        }
        finally
        {
            _ = raw.sqlite3_set_authorizer(Handle, (delegate_authorizer?)null, null);
        }
    }

    private void ForgetStatements()
    {
        foreach (var statement in _prepared.Values)
        {
            statement.Handle.Dispose();
        }

        _prepared.Clear();
    }
}
