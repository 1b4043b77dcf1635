using MapperGen.Execution;
using MapperGen.Infrastructure;

namespace MapperGen.Distributed;

/// <summary>Removes the rows of finished transactions, many at a time, so that no caller waits for it.</summary>
internal sealed class LogCleaner(DecisionLog log, BackgroundWork background)
{
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(200);

    private readonly Lock _lock = new();
    private List<string> _finished = [];

    public void Remove(string transaction)
    {
        lock (_lock)
        {
            _finished.Add(transaction);
            if (_finished.Count == 1)
            {
                background.StartLoop("Removing finished transactions from the log", SweepAsync);
            }
        }
    }

    // A context that closes only cuts the wait short. What fails here, recovery removes.
    private async Task SweepAsync(CancellationToken closing)
    {
        await Task.Delay(Gathering, closing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        List<string> batch;
        lock (_lock)
        {
            batch = _finished;
            _finished = [];
        }

        await DecisionLog.RemoveAsync(log.Source, batch, Io.Async(CancellationToken.None)).ConfigureAwait(false);
    }
}
