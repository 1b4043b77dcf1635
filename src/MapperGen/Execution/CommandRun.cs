using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>One trip to the database, from getting a connection to giving it back. Every statement goes through here.</summary>
[SuppressMessage("Design", "CA1001", Justification = "EndAsync disposes.")]
internal sealed class CommandRun(Call call, Command command)
{
    private readonly Command _command = command with { Timeout = call.Statement.Timeout ?? call.Executor.Settings.Current.TimeoutSeconds };
    private readonly long _started = Stopwatch.GetTimestamp();
    private Endpoint _endpoint = call.Source.Primary;
    private CancellationTokenSource? _cancelledOrAborted;
    private Session? _session;
    private RowReader? _reader;
    private Exception? _failure;
    private long _rows;

    public RowReader Reader => _reader!;

    public async ValueTask<int> ExecuteAsync(Io io)
    {
        io = Abortable(io);
        _session = await OpenAsync(io).ConfigureAwait(false);
        var changed = await _session.ExecuteAsync(_command, io).ConfigureAwait(false);
        _rows = changed;
        return changed;
    }

    public ValueTask QueryAsync(Io io) => QueryAsync(call.Reader is Replica && _command.Shape.IsPlainRead ? call.Reader : _endpoint, Abortable(io));

    /// <summary>Before the first row, a replica's failure may give the run a new <see cref="Reader"/>.</summary>
    public async ValueTask<bool> ReadAsync(Io io)
    {
        io = Abortable(io);
        io.Token.ThrowIfCancellationRequested();
        try
        {
            var found = await Reader.ReadAsync(io).ConfigureAwait(false);
            _rows += found ? 1 : 0;
            return found;
        }
        catch (Exception error) when (_rows == 0 && Alternative(error, io) is { } next)
        {
            await QueryAsync(next, io).ConfigureAwait(false);
            return await ReadAsync(io).ConfigureAwait(false);
        }
    }

    /// <summary>Records a failure, and returns the exception that the caller should see.</summary>
    public Exception Fail(Exception error, Io io)
    {
        _failure = call.Transaction?.Abort?.Reason ?? Translate(error, io);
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
            await CloseAsync(io.Uncancellable).ConfigureAwait(false);
        }
        finally
        {
            _cancelledOrAborted?.Dispose();
            call.Executor.Log.Ended(call.Statement, _command, _rows, _failure, Stopwatch.GetElapsedTime(_started));
        }
    }

    private Exception Translate(Exception error, Io io) => _endpoint.Database.Translate(error, call.Statement.Id, io);

    private Io Abortable(Io io) => call.Transaction?.Abort is { } abort
        ? io.With((_cancelledOrAborted ??= CancellationTokenSource.CreateLinkedTokenSource(io.Token, abort.Token)).Token)
        : io;

    private Endpoint? Alternative(Exception error, Io io) => _endpoint is Replica replica ? call.Source.Alternative(replica, Translate(error, io)) : null;

    private async ValueTask QueryAsync(Endpoint endpoint, Io io)
    {
        try
        {
            await (_session is null ? default : CloseAsync(io.Uncancellable)).ConfigureAwait(false);
            _endpoint = endpoint;
            _session = await OpenAsync(io).ConfigureAwait(false);
            _reader = await _session.QueryAsync(_command, io).ConfigureAwait(false);
        }
        catch (Exception error) when (Alternative(error, io) is { } next)
        {
            await QueryAsync(next, io).ConfigureAwait(false);
        }
    }

    private ValueTask<Session> OpenAsync(Io io)
    {
        io.Token.ThrowIfCancellationRequested();
        call.Executor.RequireOpen();
        return _command.IsBlank
            ? throw new ArgumentException($"{call.Statement.Id} has no SQL to run. Check what its tags or its text leave for these arguments.")
            : call.Transaction?.BorrowAsync(call.Source, io) ?? _endpoint.OpenAsync(io);
    }

    private async ValueTask CloseAsync(Io io)
    {
        var (reader, session) = (_reader, _session);
        (_reader, _session) = (null, null);
        try
        {
            await (reader?.CloseAsync(io) ?? default).ConfigureAwait(false);
        }
        finally
        {
            if (session is not null && call.Transaction is { } transaction)
            {
                transaction.Return();
            }
            else if (session is not null)
            {
                await _endpoint.ReturnAsync(session, io).ConfigureAwait(false);
            }
        }
    }
}
