using System.Diagnostics;
using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>One trip to the database, from getting a connection to giving it back. Every statement goes through here.</summary>
internal sealed class CommandRun(Call call, Command command)
{
    private readonly Command _command = command with { Timeout = call.Statement.Timeout ?? call.Executor.Timeout };
    private readonly long _started = Stopwatch.GetTimestamp();
    private Session? _session;
    private RowReader? _reader;
    private Exception? _failure;
    private long _rows;

    public RowReader Reader => _reader!;

    public async ValueTask<int> ExecuteAsync(Io io)
    {
        _session = await OpenAsync(io).ConfigureAwait(false);
        var changed = await _session.ExecuteAsync(_command, io).ConfigureAwait(false);
        _rows = changed;
        return changed;
    }

    public async ValueTask QueryAsync(Io io)
    {
        _session = await OpenAsync(io).ConfigureAwait(false);
        _reader = await _session.QueryAsync(_command, io).ConfigureAwait(false);
    }

    public async ValueTask<bool> ReadAsync(Io io)
    {
        io.Token.ThrowIfCancellationRequested();
        var found = await Reader.ReadAsync(io).ConfigureAwait(false);
        _rows += found ? 1 : 0;
        return found;
    }

    /// <summary>Records a failure, and returns the exception that the caller should see.</summary>
    public Exception Fail(Exception error, Io io)
    {
        _failure = call.Database.Translate(error, call.Statement.Id, io);
        if (_failure is not DuplicateKeyException || !call.ToleratesDuplicate)
        {
            call.Transaction?.Doom(_failure);
        }

        return _failure;
    }

    public async ValueTask EndAsync(Io io)
    {
        try
        {
            await (_reader?.CloseAsync(io.Uncancellable) ?? default).ConfigureAwait(false);
        }
        finally
        {
            await ReleaseAsync(io.Uncancellable).ConfigureAwait(false);
            Log(Stopwatch.GetElapsedTime(_started));
        }
    }

    private ValueTask<Session> OpenAsync(Io io)
    {
        io.Token.ThrowIfCancellationRequested();
        return string.IsNullOrWhiteSpace(_command.Shape.Text)
            ? throw new ArgumentException($"{call.Statement.Id} has no SQL to run. Check what its tags or its text leave for these arguments.")
            : call.Transaction?.BorrowAsync(io) ?? call.Database.OpenAsync(io);
    }

    private ValueTask ReleaseAsync(Io io)
    {
        if (_session is not null && call.Transaction is null)
        {
            return _session.CloseAsync(io);
        }

        if (_session is not null)
        {
            call.Transaction!.Return();
        }

        return default;
    }

    private void Log(TimeSpan elapsed)
    {
        if (_failure is null)
        {
            call.Executor.Log.Succeeded(call.Statement, _command, _rows, elapsed);
        }
        else
        {
            call.Executor.Log.Failed(call.Statement, _command, _failure, elapsed);
        }
    }
}
