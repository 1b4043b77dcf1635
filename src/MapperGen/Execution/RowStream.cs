using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>Reads one row per step. It is a class of its own because C# allows no <c>yield</c> where errors are caught.</summary>
internal sealed class RowStream<T>(CommandRun run, RowMap<T> map, Call call)
{
    private Row? _row;
    private bool _started;
    private bool _closed;

    public T Current { get; private set; } = default!;

    public async ValueTask<bool> MoveNextAsync(Io io)
    {
        if (_closed)
        {
            throw new InvalidOperationException("The stream's transaction has ended. Finish the stream inside the transaction's callback.");
        }

        try
        {
            if (!_started)
            {
                _started = true;
                await run.QueryAsync(io).ConfigureAwait(false);
                call.Transaction?.HoldForStream(CloseAsync);
            }

            if (!await run.ReadAsync(io).ConfigureAwait(false))
            {
                await run.Reader.FinishAsync(io).ConfigureAwait(false);
                return false;
            }

            Current = map.Read(_row ??= new Row(run.Reader, map, call.Statement.Id));
            return true;
        }
        catch (Exception error) when (run.Fail(error, io) is var ours && ours != error)
        {
            throw ours;
        }
    }

    public ValueTask CloseAsync(Io io) => Interlocked.Exchange(ref _closed, true) ? default : run.EndAsync(io);
}
