using MapperGen.Infrastructure;

namespace MapperGen.Execution;

/// <summary>Reads one row per step. It is a class of its own because C# allows no <c>yield</c> where errors are caught.</summary>
internal sealed class RowStream<T>(CommandRun run, RowMap<T> map, Call call)
{
    // The end of its transaction closes it, perhaps from another thread, and must not do so in the middle of a step.
    private readonly AsyncLock? _step = call.Transaction is null ? null : new();
    private Row? _row;
    private bool _started;
    private bool _closed;

    public T Current { get; private set; } = default!;

    public async ValueTask<bool> MoveNextAsync(Io io)
    {
        await LockStepAsync(io).ConfigureAwait(false);
        try
        {
            if (_closed)
            {
                throw new InvalidOperationException("The stream's transaction has ended. Finish the stream before its transaction ends.");
            }

            if (!_started)
            {
                _started = true;
                await run.QueryAsync(ResultUse.Stream, io).ConfigureAwait(false);
                call.Transaction?.Hold(CloseAsync, nested: null);
            }

            if (!await run.ReadAsync(io).ConfigureAwait(false))
            {
                await run.Reader.FinishAsync(io).ConfigureAwait(false);
                return false;
            }

            _row ??= new Row(run.Reader, map, call.Statement.Id);
            Current = map.Read(_row);
            return true;
        }
        catch (Exception error)
        {
            run.RecordFailure(error, io);
            run.ThrowIfTranslated(error);
            throw;
        }
        finally
        {
            _step?.Release();
        }
    }

    /// <summary>Ends the run. Both the loop and the transaction may call it, and only the first call counts.</summary>
    public async ValueTask CloseAsync(Io io)
    {
        await LockStepAsync(io).ConfigureAwait(false);
        try
        {
            var wasClosed = Interlocked.Exchange(ref _closed, true);
            if (!wasClosed)
            {
                await run.EndAsync(io).ConfigureAwait(false);
            }
        }
        finally
        {
            _step?.Release();
        }
    }

    private Task LockStepAsync(Io io) => _step?.TakeAsync(io.Uncancellable) ?? Task.CompletedTask;
}
