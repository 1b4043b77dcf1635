using System.Collections.Concurrent;
using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>Work that outlives the call that started it, but not its context.</summary>
internal sealed class BackgroundWork(AmbientTransaction transactions, StatementLog log)
{
    private readonly ConcurrentDictionary<Task, bool> _running = new();

    /// <summary>Runs <paramref name="work"/> outside the caller's transaction. Nobody awaits it, so a failure is logged.</summary>
    public void Start(Statement statement, Func<Task> work)
    {
        var task = Task.Run(async () =>
        {
            transactions.Leave();
            try
            {
                await work().ConfigureAwait(false);
            }
            catch (Exception error)
            {
                log.FailedInBackground(statement, error);
            }
        });
        _running[task] = true;
        _ = task.ContinueWith(finished => _running.TryRemove(finished, out _), TaskScheduler.Default);
    }

    public async ValueTask DrainAsync(Io io)
    {
        var all = Task.WhenAll(_running.Keys);
        if (!io.IsAsync)
        {
            all.Wait();
        }

        await all.ConfigureAwait(false);
    }
}
