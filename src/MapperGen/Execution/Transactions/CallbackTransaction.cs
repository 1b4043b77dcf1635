using MapperGen.Infrastructure;

namespace MapperGen.Execution;

/// <summary>The callback form of a transaction, and its retries.</summary>
internal static class CallbackTransaction
{
    /// <summary>Runs <paramref name="work"/> in a block that commits if it returns, and rolls back if it throws.</summary>
    public static async ValueTask<T> RunAsync<T>(
        this TransactionManager transactions,
        TransactOptions options,
        Func<CancellationToken, ValueTask<T>> work,
        Origin origin,
        Io io
    )
    {
        for (var retries = 0; ; retries++)
        {
            io.Token.ThrowIfCancellationRequested();
            var block = transactions.Begin(options, origin, isManual: false);
            try
            {
                T result;
                try
                {
                    result = await InvokeAsync(block.Transaction, work, io.Token).ConfigureAwait(false);
                }
                catch (Exception error)
                {
                    block.Transaction?.MarkRollbackOnly(error);
                    await block.EndAsync(commit: false, io).ConfigureAwait(false);
                    throw;
                }

                await block.EndAsync(commit: true, io).ConfigureAwait(false);
                return result;
            }
            catch (Exception error) when (TransactionRetry.Allows(options, block, error, retries))
            {
                await io.PauseAsync(TransactionRetry.Pause(retries)).ConfigureAwait(false);
            }
        }
    }

    /// <summary>Gives the callback a token that also fires at the transaction's timeout, and reports that as the timeout.</summary>
    private static async ValueTask<T> InvokeAsync<T>(
        Transaction? transaction,
        Func<CancellationToken, ValueTask<T>> work,
        CancellationToken token
    )
    {
        if (transaction?.Abort is not { } abort)
        {
            return await work(token).ConfigureAwait(false);
        }

        using var either = CancellationTokenSource.CreateLinkedTokenSource(token, abort.Token);
        try
        {
            return await work(either.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!token.IsCancellationRequested && abort.Reason is { } reason)
        {
            throw reason;
        }
    }
}
