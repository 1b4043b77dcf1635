using System.Text;
using MapperGen.Infrastructure;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace MapperGen.Sqlite;

/// <summary>A connection, driven through SQLite's own interface: statements stay prepared, and values are bound by position.</summary>
internal sealed class SqliteSession : Session
{
    private const int MostCached = 256;

    private static readonly Command Begin = Fixed("BEGIN IMMEDIATE");
    private static readonly Command Commit = Fixed("COMMIT");

    private readonly SqliteDatabase _database;
    private readonly SqliteConnection _connection;
    private readonly Dictionary<CommandShape, PreparedStatement> _prepared = [];
    private readonly SqliteRowReader _reader;

    public SqliteSession(SqliteDatabase database, SqliteConnection connection)
    {
        (_database, _connection) = (database, connection);
        Handle = connection.Handle!;
        SqliteFunctions.AddTo(connection);
        Watch = new SqliteWatch(Handle, connection.DefaultTimeout);
        _reader = new SqliteRowReader(this);
    }

    public sqlite3 Handle { get; }

    public SqliteWatch Watch { get; }

    public bool IsInTransaction => raw.sqlite3_get_autocommit(Handle) == 0;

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

            // In memory an open read blocks every write, so a loop that writes as it streams would wait for itself.
            return command.IsStream && _database.IsInMemory ? await BufferedRowReader.DrainAsync(_reader, io).ConfigureAwait(false) : _reader;
        }
        catch
        {
            await _reader.CloseAsync(io).ConfigureAwait(false);
            throw;
        }
    }

    // A deferred transaction that reads and then writes fails at once if another has written meanwhile.
    public override async ValueTask BeginAsync(Io io) => await ExecuteAsync(Begin, io).ConfigureAwait(false);

    public override async ValueTask CommitAsync(Io io) => await ExecuteAsync(Commit, io).ConfigureAwait(false);

    public override ValueTask CloseAsync(Io io)
    {
        Watch.Start(null, default);
        var isClean = !IsInTransaction || raw.sqlite3_exec(Handle, "ROLLBACK") == raw.SQLITE_OK;
        if (!isClean || !_database.Keep(this))
        {
            Disconnect();
        }

        return default;
    }

    public void Disconnect()
    {
        ForgetStatements();
        Watch.Detach();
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

        var text = rest ?? Encoding.UTF8.GetBytes(shape.Text);
        var result = raw.sqlite3_prepare_v2(Handle, text.Span, out var handle, out var tail);
        statement = result == raw.SQLITE_OK && !handle.IsInvalid ? new PreparedStatement(handle, isKept: rest is null && tail.IsEmpty) : null;
        rest = result == raw.SQLITE_OK ? text[(text.Length - tail.Length)..] : rest;
        if (statement is { IsKept: true })
        {
            if (_prepared.Count == MostCached)
            {
                ForgetStatements();
            }

            _prepared.Add(shape, statement);
        }

        return result;
    }

    public SqliteException Error(int result) =>
        new($"SQLite Error {result & 0xFF}: '{raw.sqlite3_errmsg(Handle).utf8_to_string()}'.", result & 0xFF, raw.sqlite3_extended_errcode(Handle));

    private static Command Fixed(string sql) => SqlBuilder.Rent(SqliteDialect.Instance).Append(sql).Build();

    private void ForgetStatements()
    {
        foreach (var statement in _prepared.Values)
        {
            statement.Handle.Dispose();
        }

        _prepared.Clear();
    }
}
