using MapperGen.Execution;

namespace MapperGen.Distributed;

/// <summary>Puts the parts together, and plugs them into a context.</summary>
internal sealed class Coordinator : IContextExtension
{
    private readonly RecoveryLoop _loop;

    private Coordinator(Executor executor, DecisionLog log, TimeSpan interval)
    {
        var cleaner = new LogCleaner(log, executor.Background);
        Recovery = new Recovery(log, new BranchScanner(executor.Sources, log.Application), executor);
        _loop = new RecoveryLoop(Recovery, interval, executor.Background, executor.Logger);
        var shared = new CommitServices(log, cleaner, executor.Logger, _loop.Wake);
        executor.TransactionManager.CreateDistributed = (options, abort) =>
        {
            Start();
            return new DistributedTransaction(options, abort, shared);
        };
    }

    public Recovery Recovery { get; }

    public static Coordinator Attach(Executor executor, string application, string? logSource, TimeSpan interval)
    {
        if (executor.TransactionManager.CreateDistributed is not null)
        {
            throw new InvalidOperationException("A context has one transaction log. Call UseDistributedTransactions once.");
        }

        var source = logSource is null ? executor.Sources.Default : executor.Sources.Get(logSource);
        return new(executor, new DecisionLog(executor.Sources, source.Name, application), interval);
    }

    public void Start() => _loop.Start();

    public async Task<IReadOnlyList<HealthProblem>> FindProblemsAsync(CancellationToken cancellationToken)
    {
        try
        {
            var branches = await Recovery.ListAsync(cancellationToken).ConfigureAwait(false);
            return
            [
                .. branches.Select(branch => new HealthProblem(
                    $"Transaction {branch.TransactionId} is in doubt on '{branch.Source}' ({branch.State}).",
                    IsOfTransaction: true
                )),
            ];
        }
        catch (Exception error) when (error is MapperException or OperationCanceledException)
        {
            return [new HealthProblem("Transactions in doubt could not be looked for.", IsOfTransaction: true)];
        }
    }
}
