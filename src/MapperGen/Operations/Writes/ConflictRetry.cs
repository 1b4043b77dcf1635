using System.Data;
using System.Data.Common;
using MapperGen.Execution;
using MapperGen.Infrastructure;

namespace MapperGen.Operations;

/// <summary>Runs an upsert that has no transaction of the caller's again when it loses to another writer. Nothing of it is stored by then.</summary>
internal static class ConflictRetry
{
    private const int MaxAttempts = 20;
    private const int MaxPauseMilliseconds = 500;

    /// <summary>A snapshot from the first look would hide the rows of other writers, or fail the write that meets one.</summary>
    private static readonly TransactOptions WithoutSnapshot = new() { Isolation = IsolationLevel.ReadCommitted };

    /// <param name="route">The call.</param>
    /// <param name="isAtomic">Whether the work needs a transaction.</param>
    /// <param name="work">The upsert, which must leave its entities as they are.</param>
    /// <param name="io">Whether to block.</param>
    public static async ValueTask<T> RunAsync<T>(Call route, bool isAtomic, Func<Call, ValueTask<T>> work, Io io)
    {
        if (route.Transaction is not null)
        {
            var once = isAtomic ? route.AtomicallyAsync(work, io) : work(route);
            return await once.ConfigureAwait(false);
        }

        var options = WithoutSnapshot;
        for (var attempt = 1; ; attempt++)
        {
            io.Token.ThrowIfCancellationRequested();
            try
            {
                var running = isAtomic
                    ? route.WithinAsync(new LocalTransaction(options, abort: null, route.Source), work, io)
                    : work(route);
                return await running.ConfigureAwait(false);
            }
            catch (DatabaseException error) when (error is DeadlockException or SerializationFailureException && attempt < MaxAttempts)
            {
                // At random, so that the rivals do not meet again.
                var longest = Math.Min(MaxPauseMilliseconds, 5 << attempt);
                await io.PauseAsync(TimeSpan.FromMilliseconds(Random.Shared.Next(longest))).ConfigureAwait(false);
            }
            catch (DatabaseException error)
                when (options == WithoutSnapshot && error.InnerException is DbException cause && route.Database.RefusesIsolation(cause))
            {
                // The server does not allow this isolation level, so its own default has to do.
                options = TransactOptions.Default;
            }
        }
    }
}
