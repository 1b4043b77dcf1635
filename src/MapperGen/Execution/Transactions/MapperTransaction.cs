using System.Data.Common;
using MapperGen.Execution;
using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>A block of work in a transaction. Disposing it without a commit rolls it back.</summary>
public sealed class MapperTransaction : IDisposable, IAsyncDisposable
{
    private bool _hasEnded;

    internal MapperTransaction(TransactionManager manager, Transaction? transaction)
    {
        TransactionManager = manager;
        Transaction = transaction;
    }

    internal TransactionManager TransactionManager { get; }

    /// <summary>Null if the block suppresses transactions.</summary>
    internal Transaction? Transaction { get; }

    /// <summary>False if the block has joined another's transaction.</summary>
    internal bool IsOwner { get; init; }

    /// <summary>Whether the user ends it, and not a callback's return or a <c>TransactionScope</c>.</summary>
    internal bool IsManual { get; init; }

    internal TransactionWatch? Watch { get; init; }

    internal IDisposable? CacheScope { get; set; }

    /// <summary>The block that was current when this one began, and is again once this one is left.</summary>
    internal MapperTransaction? OuterBlock { get; set; }

    /// <summary>The transaction of the <c>TransactionScope</c> that was current when this block began.</summary>
    internal System.Transactions.Transaction? OuterScope { get; set; }

    internal bool HasEnded => Volatile.Read(ref _hasEnded);

    /// <summary>Whether any statement has come here.</summary>
    internal bool IsUsed { get; set; }

    /// <summary>Commits. A block that has joined another transaction, or nests in it, leaves the last word to that one.</summary>
    /// <exception cref="TransactionRolledBackException">Something in the transaction had failed.</exception>
    /// <exception cref="CommitInDoubtException">The connection broke during the commit.</exception>
    public void Commit() => Io.Result(RequestAsync(commit: true, Io.Blocking()));

    /// <inheritdoc cref="Commit"/>
    public Task CommitAsync(CancellationToken cancellationToken = default) =>
        RequestAsync(commit: true, Io.Async(cancellationToken)).AsTask();

    /// <summary>Rolls back, and restores the keys and versions that the transaction wrote into objects. After the end it does nothing.</summary>
    public void Rollback() => Io.Result(RequestAsync(commit: false, Io.Blocking()));

    /// <inheritdoc cref="Rollback"/>
    public Task RollbackAsync() => RequestAsync(commit: false, Io.Async()).AsTask();

    /// <summary>Has <paramref name="hook"/> run once the outermost transaction has committed, and never after a rollback.</summary>
    public void AfterCommit(Func<Task> hook)
    {
        var transaction = UseTransaction();
        ArgumentNullException.ThrowIfNull(hook);
        transaction.Callbacks.OnCommit(hook);
    }

    /// <inheritdoc cref="AfterCommit(Func{Task})"/>
    public void AfterCommit(Action hook)
    {
        ArgumentNullException.ThrowIfNull(hook);
        AfterCommit(() =>
        {
            hook();
            return Task.CompletedTask;
        });
    }

    /// <summary>The driver's transaction, with its connection, for Dapper or EF Core to work in. Neither end it nor close it.</summary>
    /// <param name="source">The data source, if not the current one.</param>
    public DbTransaction GetDbTransaction(string? source = null) =>
        Io.Result(TransactionManager.LendAsync(UseTransaction(), source, Io.Blocking()));

    /// <inheritdoc cref="GetDbTransaction"/>
    public Task<DbTransaction> GetDbTransactionAsync(string? source = null, CancellationToken cancellationToken = default) =>
        TransactionManager.LendAsync(UseTransaction(), source, Io.Async(cancellationToken)).AsTask();

    /// <summary>Rolls back unless it has committed. A <see cref="DbTransaction"/> of your own is only left.</summary>
    public void Dispose() => Io.Result(LeaveAsync(Io.Blocking()));

    /// <inheritdoc cref="Dispose"/>
    public ValueTask DisposeAsync() => LeaveAsync(Io.Async());

    // It is not async, because a change of an AsyncLocal in an async method does not reach the caller, who has to leave the block.
    internal ValueTask EndAsync(bool commit, Io io)
    {
        TransactionManager.Leave(this);
        CacheScope?.Dispose();
        var hadEnded = Interlocked.Exchange(ref _hasEnded, true);
        if (!hadEnded)
        {
            return FinishAsync(commit, io);
        }

        if (commit)
        {
            throw new InvalidOperationException("The transaction has ended, and cannot commit again. Begin a new one.");
        }

        return default;
    }

    /// <summary>Marks the block as used, and returns its transaction, which must still be able to commit.</summary>
    private Transaction UseTransaction()
    {
        IsUsed = true;
        if (Transaction is null)
        {
            throw new InvalidOperationException("The block suppresses transactions, and so has none. Use another Propagation.");
        }

        Transaction.RequireAlive();
        return Transaction;
    }

    /// <summary>Ends the block at the user's own call of commit or rollback.</summary>
    private ValueTask RequestAsync(bool commit, Io io)
    {
        if (!IsManual)
        {
            throw new InvalidOperationException(
                "This transaction ends with its callback or its TransactionScope. Return to commit it, or throw to roll it back."
            );
        }

        // The user's statements have then run outside the transaction, and a commit would hide that.
        if (commit && !IsUsed && !HasEnded && !TransactionManager.IsInside(this))
        {
            throw new InvalidOperationException(
                "No statement ran in this transaction, because it began in an async method that has returned, or before a yield. Begin it in the method that uses it, or call mapper.In(transaction)."
            );
        }

        return EndAsync(commit, io);
    }

    private ValueTask LeaveAsync(Io io)
    {
        if (IsManual && IsOwner && !HasEnded && Transaction is JoinedTransaction joined)
        {
            // Its outcome is the user's to decide, and will not be known here.
            joined.RollsBack = false;
            joined.Callbacks.MayCommitLater = joined.IsOpen;
            Io.Result(joined.Callbacks.InvalidateAsync(Io.Blocking()));
            joined.Callbacks.MoveTo(new TransactionCallbacks());
        }

        return IsManual ? EndAsync(commit: false, io) : default;
    }

    /// <summary>Only the owner ends the transaction. A block that has joined it can only check it, or doom it.</summary>
    private async ValueTask FinishAsync(bool commit, Io io)
    {
        using var watch = Watch;
        if (IsOwner)
        {
            await Transaction!.EndAsync(commit, io).ConfigureAwait(false);
        }
        else if (commit)
        {
            Transaction?.RequireAlive();
        }
        else
        {
            Transaction?.MarkRollbackOnly(new InvalidOperationException("A block that had joined the transaction ended without a commit."));
        }
    }
}
