using MapperGen.Sql;

namespace MapperGen.Providers;

/// <summary>Decides when a connection may serve another statement without going back to the driver's pool, which would reset it.</summary>
/// <param name="poolSize">The most connections that the driver gives.</param>
/// <param name="lifetimeSeconds">The driver's limit on a connection's age; zero for none.</param>
internal sealed class ConnectionReuse(int poolSize, int lifetimeSeconds)
{
    /// <summary>How long a connection may wait for its next statement. Nothing checks it meanwhile, so this is short.</summary>
    public const int MaxIdleMilliseconds = 1000;

    // Each connection returns to the driver this often, so that its checks and its load balancing still apply.
    private const int MaxLifetimeSeconds = 30;

    private readonly long _maxAgeMilliseconds =
        1000L * (lifetimeSeconds is > 0 and < MaxLifetimeSeconds ? lifetimeSeconds : MaxLifetimeSeconds);

    /// <summary>Whether the statement leaves nothing on its connection that the next caller could see.</summary>
    public static bool Suits(CommandShape statement) => statement.Facts.IsStateless;

    /// <summary>Whether a session that has finished its statement is known to be as it was before, and has room for more.</summary>
    public static bool IsFit(AdoSession session) => session.IsWarm && !session.HasFailed && !session.IsWornOut;

    /// <summary>Whether a session that has been idle since this tick count must go back to the driver.</summary>
    public static bool HasIdledTooLong(long since) => Environment.TickCount64 - since >= MaxIdleMilliseconds;

    /// <summary>Whether a fit session may wait for another statement, while <paramref name="wanted"/> connections are out or asked for.</summary>
    public bool MayWait(AdoSession session, int wanted)
    {
        // A caller who waits at the driver's pool would never get a connection that is kept here.
        if (wanted > poolSize)
        {
            return false;
        }

        return Environment.TickCount64 - session.OpenedAt <= _maxAgeMilliseconds;
    }
}
