namespace MapperGen.Execution;

/// <summary>Decides whether a transaction's callback runs again after a failure, and how long it waits first.</summary>
internal static class TransactionRetry
{
    private const int FirstPauseMilliseconds = 10;
    private const int MaxPauseMilliseconds = 1000;
    private const int MaxDoublings = 10;

    /// <summary>Whether a block that has ended with <paramref name="error"/> may run again, after that many earlier retries.</summary>
    public static bool Allows(TransactOptions options, MapperTransaction block, Exception error, int retries)
    {
        if (retries >= options.MaxRetries)
        {
            return false;
        }

        // A conflict costs the whole transaction, so a block that joined one or nests in it cannot start over.
        if (block is not { IsOwner: true, Transaction: { Outer: null } whole })
        {
            return false;
        }

        // The callback may have caught the conflict, and then failed for its consequences.
        var cause = whole.Failure ?? error;
        return cause is DeadlockException or SerializationFailureException;
    }

    /// <summary>An exponential backoff. It is drawn at random, so that the rivals do not meet again.</summary>
    public static TimeSpan Pause(int retries)
    {
        var longest = Math.Min(MaxPauseMilliseconds, FirstPauseMilliseconds << Math.Min(retries, MaxDoublings));
        return TimeSpan.FromMilliseconds(Random.Shared.Next(longest));
    }
}
