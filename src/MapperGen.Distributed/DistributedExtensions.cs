using MapperGen.Distributed;

namespace MapperGen;

/// <summary>Sets up distributed transactions, and finishes those that a crash has left.</summary>
public static class DistributedExtensions
{
    /// <summary>Lets a transaction with <see cref="TransactOptions.Distributed"/> reach several sources.</summary>
    /// <param name="options">The context's options.</param>
    /// <param name="application">The same on every instance, and unlike that of any other application on these servers: up to 64 ASCII letters, digits and <c>._-</c>.</param>
    /// <param name="logSource">The source whose table holds the decisions, and the same database on every instance. Null means the default source.</param>
    /// <param name="recoveryInterval">The pause between recoveries, 10 seconds by default. <see cref="Timeout.InfiniteTimeSpan"/> leaves them all to you.</param>
    public static MapperOptions UseDistributedTransactions(
        this MapperOptions options,
        string application,
        string? logSource = null,
        TimeSpan? recoveryInterval = null
    )
    {
        if (!BranchId.IsApplication(application))
        {
            throw new ArgumentException(
                "An application's name is part of each transaction's id, and so must be 1 to 64 ASCII letters, digits, dots, hyphens or underscores.",
                nameof(application)
            );
        }

        var interval = recoveryInterval ?? TimeSpan.FromSeconds(10);
        if (interval is not { Ticks: > 0, TotalDays: <= 24 } && interval != Timeout.InfiniteTimeSpan)
        {
            throw new ArgumentOutOfRangeException(
                nameof(recoveryInterval),
                interval,
                "The interval must be above zero and at most 24 days, or Timeout.InfiniteTimeSpan."
            );
        }

        options.Extensions.Add(executor => Coordinator.Attach(executor, application, logSource, interval));
        return options;
    }

    /// <summary>Commits or rolls back, as the log says, what this application has left prepared. Any number of instances may do so at once.</summary>
    /// <exception cref="DatabaseException">The log cannot be read.</exception>
    public static Task<RecoveryResult> RecoverTransactionsAsync(
        this MapperContext context,
        CancellationToken cancellationToken = default
    ) => CoordinatorOf(context).Recovery.RunAsync(cancellationToken);

    /// <summary>Lists what this application has left prepared, and finishes none of it.</summary>
    /// <exception cref="DatabaseException">The log, or a source, cannot be read.</exception>
    public static Task<IReadOnlyList<InDoubtBranch>> ListInDoubtAsync(
        this MapperContext context,
        CancellationToken cancellationToken = default
    ) => CoordinatorOf(context).Recovery.ListAsync(cancellationToken);

    private static Coordinator CoordinatorOf(MapperContext context)
    {
        context.Services.Executor.RequireOpen();
        return context.Services.Executor.Extensions.OfType<Coordinator>().FirstOrDefault()
            ?? throw new InvalidOperationException(
                "The context has no distributed transactions. Call UseDistributedTransactions on its options."
            );
    }
}
