using Microsoft.Extensions.Logging;

namespace MapperGen.Execution;

/// <summary>A context's transaction for each <see cref="System.Transactions.TransactionScope"/> that it has met.</summary>
internal sealed class ScopeEnlistments(ILogger logger)
{
    private readonly Dictionary<System.Transactions.Transaction, Lazy<ScopeTransaction>> _byScope = [];

    /// <summary>The scope's transaction, which is made and enlisted at first use.</summary>
    public ScopeTransaction For(System.Transactions.Transaction scope)
    {
        Lazy<ScopeTransaction>? transaction;
        lock (_byScope)
        {
            if (!_byScope.TryGetValue(scope, out transaction))
            {
                transaction = new Lazy<ScopeTransaction>(() => Enlist(scope));
                _byScope[scope] = transaction;
            }
        }

        // Outside the lock, because the scope calls back while it holds its own.
        return transaction.Value;
    }

    private ScopeTransaction Enlist(System.Transactions.Transaction scope)
    {
        try
        {
            var transaction = new ScopeTransaction(scope, logger, () => Forget(scope));
            if (scope.EnlistPromotableSinglePhase(transaction))
            {
                return transaction;
            }

            var refusal = new DataSourceException(
                "The TransactionScope has a database already, from another context or driver, and could not commit both safely. Use Join to share a DbTransaction, or TransactAsync with Distributed."
            );
            scope.Rollback(refusal);
            throw refusal;
        }
        catch (Exception error)
        {
            Forget(scope);
            if (error is System.Transactions.TransactionException)
            {
                throw new TransactionRolledBackException(
                    "The TransactionScope has been rolled back, or has timed out. Leave it, and start a new one.",
                    error
                );
            }

            throw;
        }
    }

    private void Forget(System.Transactions.Transaction scope)
    {
        lock (_byScope)
        {
            _byScope.Remove(scope);
        }
    }
}
