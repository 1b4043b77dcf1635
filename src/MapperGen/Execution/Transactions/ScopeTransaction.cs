using System.Transactions;
using MapperGen.Infrastructure;
using Microsoft.Extensions.Logging;

namespace MapperGen.Execution;

/// <summary>
/// A local transaction that a <see cref="TransactionScope"/> ends. It enlists as the scope's one durable resource,
/// so it commits last and the scope's outcome is its own.
/// </summary>
internal sealed partial class ScopeTransaction(System.Transactions.Transaction scope, ILogger logger, Action forget)
    : LocalTransaction(OptionsOf(scope), new AbortSignal(Timeout.InfiniteTimeSpan, Aborted)),
        IPromotableSinglePhaseNotification
{
    void IPromotableSinglePhaseNotification.Initialize() { }

    byte[] ITransactionPromoter.Promote() =>
        throw new TransactionPromotionException(
            "MapperGen cannot share a TransactionScope with another durable resource. Use Join to share a DbTransaction, or TransactAsync with Distributed."
        );

    void IPromotableSinglePhaseNotification.SinglePhaseCommit(SinglePhaseEnlistment enlistment)
    {
        forget();
        try
        {
            Io.Result(EndAsync(commit: true, Io.Blocking()));
        }
        catch (AfterCommitException error)
        {
            // A scope has no way to say that it has committed and something else has failed.
            LogHookFailed(logger, error.InnerException!.GetType());
        }
        catch (CommitInDoubtException error)
        {
            enlistment.InDoubt(error);
            return;
        }
        catch (Exception error)
        {
            enlistment.Aborted(error);
            return;
        }

        enlistment.Committed();
    }

    // The scope's timeout calls this too, on a timer's thread, perhaps while a statement runs.
    void IPromotableSinglePhaseNotification.Rollback(SinglePhaseEnlistment enlistment)
    {
        forget();
        Abort!.Fire();
        Io.Result(EndAsync(commit: false, Io.Blocking()));
        enlistment.Aborted();
    }

    private static TransactionRolledBackException Aborted() =>
        new("The transaction is rolled back, because its TransactionScope has timed out or was left without Complete.");

    private static TransactOptions OptionsOf(System.Transactions.Transaction scope) =>
        new()
        {
            Isolation = scope.IsolationLevel switch
            {
                IsolationLevel.Serializable => System.Data.IsolationLevel.Serializable,
                IsolationLevel.RepeatableRead => System.Data.IsolationLevel.RepeatableRead,
                IsolationLevel.ReadCommitted => System.Data.IsolationLevel.ReadCommitted,
                IsolationLevel.ReadUncommitted => System.Data.IsolationLevel.ReadUncommitted,
                IsolationLevel.Snapshot => System.Data.IsolationLevel.Snapshot,
                _ => System.Data.IsolationLevel.Unspecified,
            },
        };

    [LoggerMessage(
        21,
        LogLevel.Error,
        "A TransactionScope has committed, and a hook that ran afterwards threw {Error}",
        EventName = "AfterCommitFailed"
    )]
    private static partial void LogHookFailed(ILogger logger, Type error);
}
