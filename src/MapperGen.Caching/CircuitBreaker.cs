using Microsoft.Extensions.Logging;

namespace MapperGen.Caching;

/// <summary>Keeps a cache that is down from slowing statements: a call gets little time, and after a failure none is made for a while.</summary>
internal sealed partial class CircuitBreaker
{
    public static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    private long _pausedUntil;

    public async ValueTask<(bool Succeeded, T? Value)> TryAsync<T>(Func<Task<T>> call, ILogger logger)
    {
        Task<T>? task = null;
        return await TryAsync(() => (Task)(task = call()), logger).ConfigureAwait(false)
            ? (true, await task!.ConfigureAwait(false))
            : default;
    }

    public async ValueTask<bool> TryAsync(Func<Task> call, ILogger logger)
    {
        if (Environment.TickCount64 < Volatile.Read(ref _pausedUntil))
        {
            return false;
        }

        try
        {
            await call().WaitAsync(Patience).ConfigureAwait(false);
            return true;
        }
        catch (Exception error)
        {
            // Once for each outage. The message stays out, since a client may put its connection string there.
            var now = Environment.TickCount64;
            if (
                Interlocked.Exchange(ref _pausedUntil, now + (long)Pause.TotalMilliseconds) is var last
                && (last == 0 || now - last > 10 * Pause.TotalMilliseconds)
            )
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
