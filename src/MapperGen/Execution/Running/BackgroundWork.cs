using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Transactions;
using MapperGen.Infrastructure;

namespace MapperGen.Execution;

/// <summary>Work that outlives the call that started it, but not its context.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A token source without a timer holds no resource.")]
internal sealed class BackgroundWork(TransactionManager transactions, StatementLog log)
{
    private static readonly TransactOptions Outside = new() { Propagation = Propagation.Suppress };

    private readonly CancellationTokenSource _closing = new();

    private ConcurrentDictionary<Task, bool>? _running;

    /// <summary>Runs <paramref name="work"/> to its end, outside the caller's transaction. Nobody awaits it, so a failure is logged.</summary>
    public void Start(string name, Func<Task> work) => Track(Task.Run(() => RunAsync(name, work)));

    /// <summary>Runs <paramref name="loop"/> until its token says that the context closes. It gets none of the caller's scopes.</summary>
    public void StartLoop(string name, Func<CancellationToken, Task> loop)
    {
        using var flow = ExecutionContext.IsFlowSuppressed() ? (AsyncFlowControl?)null : ExecutionContext.SuppressFlow();
        Start(name, () => loop(_closing.Token));
    }

    /// <summary>Stops the loops, and waits for all the work that is still running.</summary>
    public ValueTask DrainAsync(Io io)
    {
        _closing.Cancel();
        return _running is null ? default : io.RunAsync(() => Task.WhenAll(_running.Keys));
    }

    private async Task RunAsync(string name, Func<Task> work)
    {
        try
        {
            // The task has inherited the caller's transactions, which may end at any moment.
            using var noScope = new TransactionScope(TransactionScopeOption.Suppress, TransactionScopeAsyncFlowOption.Enabled);
            transactions.Begin(Outside, default, isManual: false);
            await work().ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (_closing.IsCancellationRequested)
        {
            // This is how a loop ends.
        }
        catch (Exception error)
        {
            log.FailedInBackground(name, error);
        }
    }

    private void Track(Task task)
    {
        var running = LazyInitializer.EnsureInitialized(ref _running, () => []);
        running[task] = true;
        _ = task.ContinueWith(finished => running.TryRemove(finished, out _), TaskScheduler.Default);
    }
}
