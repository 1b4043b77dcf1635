using Microsoft.Extensions.Logging;

namespace MapperGen.Caching;

/// <summary>Keeps a cache that is down from slowing statements: a call gets little time, and after a failure none is made for a while.</summary>
internal sealed partial class CircuitBreaker
{
    public static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan CallTimeout = TimeSpan.FromMilliseconds(500);

    private long _pausedUntil;

    public async ValueTask<(bool Succeeded, T? Value)> TryAsync<T>(Func<Task<T>> call, ILogger logger)
    {
        Task<T>? task = null;
        if (!await TryAsync(Start, logger).ConfigureAwait(false))
        {
            return default;
        }

        return (true, await task!.ConfigureAwait(false));

        Task Start()
        {
            task = call();
            return task;
        }
    }

    public async ValueTask<bool> TryAsync(Func<Task> call, ILogger logger)
    {
        if (Environment.TickCount64 < Volatile.Read(ref _pausedUntil))
        {
            return false;
        }

        try
        {
            await call().WaitAsync(CallTimeout).ConfigureAwait(false);
            return true;
        }
        catch (Exception error)
        {
            // Once for each outage. The message stays out, since a client may put its connection string there.
            var now = Environment.TickCount64;
            var last = Interlocked.Exchange(ref _pausedUntil, now + (long)Pause.TotalMilliseconds);
            var isNewOutage = last == 0 || now - last > 10 * Pause.TotalMilliseconds;
            if (isNewOutage)
            {
                LogDown(logger, error.GetType());
            }

            return false;
        }
    }

    [LoggerMessage(
        50,
        LogLevel.Warning,
        "The cache does not answer ({Error}), so reads go to the database until it does",
        EventName = "CacheDown"
    )]
    private static partial void LogDown(ILogger logger, Type error);
}
