using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;
using SQLitePCL;

namespace MapperGen.Sqlite;

/// <summary>Steps through the statements of one command. A session has one, which it uses again for each command.</summary>
internal sealed partial class SqliteRowReader(SqliteSession session) : RowReader
{
    private Command _command;
    private ReadOnlyMemory<byte>? _rest;
    private PreparedStatement? _statement;
    private int _valuesBound;
    private int _changesBefore;
    private bool _holdsUnreadRow;
    private bool _isDone;

    /// <summary>The rows that the finished statements changed, without those of triggers.</summary>
    public int Changes { get; private set; }

    public void Start(Command command, Io io)
    {
        _command = command;
        _rest = null;
        _valuesBound = 0;
        Changes = 0;
        _holdsUnreadRow = false;
        _isDone = true;
        session.Watch.Start(command.Timeout, io.Token);
    }

    /// <summary>Runs statements until one has columns.</summary>
    public async ValueTask RunToResultAsync(Io io)
    {
        while (await BeginNextAsync(io).ConfigureAwait(false) && _statement!.Columns.Length == 0)
        {
            // A statement without columns has finished in its first step.
        }
    }

    public override ValueTask<bool> ReadAsync(Io io)
    {
        var found = _holdsUnreadRow || (!_isDone && Step());
        _holdsUnreadRow = false;
        return new(found);
    }

    public override async ValueTask<bool> NextResultAsync(Io io)
    {
        // A write commits, and can still fail, in its last step. The rows of a read that nobody wants can stay unread.
        while (!_isDone && !_statement!.IsReadOnly)
        {
            Step();
        }

        await RunToResultAsync(io).ConfigureAwait(false);
        return _statement is not null;
    }

    public override async ValueTask FinishAsync(Io io)
    {
        while (await NextResultAsync(io).ConfigureAwait(false))
        {
            while (!_isDone)
            {
                Step();
            }
        }
    }

    public override ValueTask CloseAsync(Io io)
    {
        if (!_isDone && _statement is { IsReadOnly: false } && !session.IsInTransaction)
        {
            // The caller failed on a row of RETURNING. A reset would commit the write; an interrupted step undoes it.
            raw.sqlite3_interrupt(session.Handle);
            _ = raw.sqlite3_step(_statement.Handle);
        }

        Release();
        session.Watch.Stop();
        _command = default;
        return default;
    }

    /// <summary>Prepares, binds and first steps the next statement. False if there is none.</summary>
    private async ValueTask<bool> BeginNextAsync(Io io)
    {
        Release();
        while (_statement is null)
        {
            if (_rest is { IsEmpty: true })
            {
                return false;
            }

            var prepared = session.Prepare(_command.Shape, ref _rest, out _statement);
            if (prepared != raw.SQLITE_OK)
            {
                await WaitOrThrowAsync(prepared, session.Error(prepared), io).ConfigureAwait(false);
            }
        }

        Bind(_statement);
        _changesBefore = _statement.IsReadOnly ? 0 : raw.sqlite3_total_changes(session.Handle);
        var result = raw.sqlite3_step(_statement.Handle);
        while (result is not (raw.SQLITE_ROW or raw.SQLITE_DONE))
        {
            var error = session.Error(result);
            _ = raw.sqlite3_reset(_statement.Handle);
            await WaitOrThrowAsync(result, error, io).ConfigureAwait(false);
            result = raw.sqlite3_step(_statement.Handle);
        }

        _statement.RefreshColumns();
        _holdsUnreadRow = NoteStep(result);
        if (_holdsUnreadRow && !_statement.IsReadOnly)
        {
            session.Watch.WaitLong();
        }

        return true;
    }

    /// <summary>Pauses if the failure was a lock that is still worth waiting for.</summary>
    private async ValueTask WaitOrThrowAsync(int result, Exception error, Io io)
    {
        if (!await session.Watch.WaitForLockAsync(result, io).ConfigureAwait(false))
        {
            throw error;
        }
    }

    private void Bind(PreparedStatement statement)
    {
        if (_valuesBound + statement.ParameterCount > _command.Values.Length)
        {
            throw new ArgumentException(
                "The SQL has a parameter of its own, such as @name or ?, that nothing binds. Write #{name} in a mapper, or a hole in an interpolated string."
            );
        }

        for (var position = 1; position <= statement.ParameterCount; position++)
        {
            var result = SqliteEncoding.Bind(statement.Handle, position, _command.Values[_valuesBound++]);
            if (result != raw.SQLITE_OK)
            {
                throw session.Error(result);
            }
        }
    }

    private bool Step()
    {
        session.Watch.NextRow();
        return NoteStep(raw.sqlite3_step(_statement!.Handle));
    }

    /// <summary>Takes in the result of a step, and says whether it gave a row.</summary>
    private bool NoteStep(int result)
    {
        _isDone = result != raw.SQLITE_ROW;
        _typedOrdinal = -1;

        // After a statement such as CREATE TABLE, sqlite3_changes still gives an earlier one's count.
        if (result == raw.SQLITE_DONE && !_statement!.IsReadOnly && raw.sqlite3_total_changes(session.Handle) != _changesBefore)
        {
            Changes += raw.sqlite3_changes(session.Handle);
        }

        if (result is not (raw.SQLITE_ROW or raw.SQLITE_DONE))
        {
            throw session.Error(result);
        }

        return !_isDone;
    }

    private void Release()
    {
        _statement?.Release();
        _statement = null;
        _isDone = true;
        _holdsUnreadRow = false;
    }
}
