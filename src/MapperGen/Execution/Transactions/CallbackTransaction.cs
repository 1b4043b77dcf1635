using MapperGen.Infrastructure;

namespace MapperGen.Execution;

/// <summary>The callback form of a transaction, and its retries.</summary>
internal static class CallbackTransaction
{
    private const int MaxPauseMilliseconds = 1000;

    public static async ValueTask<T> RunAsync<T>(
        this TransactionManager transactor,
        TransactOptions options,
        Func<CancellationToken, ValueTask<T>> work,
        Origin origin,
        Io io
    )
    {
        for (var retries = 0; ; retries++)
        {
            io.Token.ThrowIfCancellationRequested();
            var block = transactor.Begin(options, origin, isManual: false);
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
            catch (Exception error)
                when (retries < options.MaxRetries
                    && block is { IsOwner: true, Transaction: { Outer: null } whole }
                    && IsConflict(whole.Failure ?? error)
                )
            {
                // At random, so that the rivals do not meet again.
                var longest = Math.Min(MaxPauseMilliseconds, 10 << Math.Min(retries, 10));
                await io.PauseAsync(TimeSpan.FromMilliseconds(Random.Shared.Next(longest))).ConfigureAwait(false);
            }
        }
    }

    private static bool IsConflict(Exception error) => error is DeadlockException or SerializationFailureException;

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
