using MapperGen.Infrastructure;
using Microsoft.Extensions.Logging;

namespace MapperGen.Execution;

/// <summary>Where in the user's code a transaction began.</summary>
internal readonly record struct Origin(string File, int Line)
{
    public override string ToString() => Line > 0 ? $"{File}:{Line}" : File;
}

/// <summary>The timers of one transaction: one frees its locks at the timeout, whatever its owner is doing, and one reports it if it stays open for long.</summary>
internal sealed partial class TransactionWatch : IDisposable
{
    private readonly AbortSignal? _abort;
    private readonly Timer? _warning;

    public TransactionWatch(Transaction transaction, Origin origin, TimeSpan? threshold, ILogger logger)
    {
        _abort = transaction.Abort;

        // The rollback waits for a running statement, so it must not run on the thread that fires the signal.
        _abort?.Token.UnsafeRegister(_ => Task.Run(() => transaction.CloseAsync(commit: false, Io.Async()).AsTask()), null);
        if (threshold is { } limit && logger.IsEnabled(LogLevel.Warning))
        {
            // A timer that is its own state stays alive even if the user has dropped the transaction.
            _warning = new Timer(_ => LogStillOpen(logger, origin, limit.TotalSeconds));
            _warning.Change(limit, Timeout.InfiniteTimeSpan);
        }
    }

    public void Dispose()
    {
        _warning?.Dispose();
        _abort?.Dispose();
    }

    [LoggerMessage(
        20,
        LogLevel.Warning,
        "The transaction that began at {Origin} is still open after {Seconds} s, and holds its locks and its connection",
        EventName = "LongTransaction"
    )]
    private static partial void LogStillOpen(ILogger logger, Origin origin, double seconds);
}
