using Microsoft.Extensions.Logging;

namespace MapperGen.ZooKeeper;

/// <summary>Everything that this package logs. No event takes an exception or a node's content, since either may hold a password.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Connected to ZooKeeper at {Server}, in session 0x{Session:x}.")]
    public static partial void Connected(ILogger logger, HostAndPort server, long session);

    [LoggerMessage(
        2,
        LogLevel.Warning,
        "ZooKeeper at {Server} is unavailable. {Cause} The sources stay as they are until a server answers."
    )]
    public static partial void ServerFailed(ILogger logger, HostAndPort server, string cause);

    [LoggerMessage(3, LogLevel.Error, "{Problem} The sources stay as they are.")]
    public static partial void RootUnreadable(ILogger logger, string problem);

    [LoggerMessage(4, LogLevel.Warning, "Starting without the optional sources in ZooKeeper. {Problem}")]
    public static partial void StartedWithout(ILogger logger, string problem);

    [LoggerMessage(5, LogLevel.Error, "A listener to configuration reloads threw {Error}. ZooKeeper is still being followed.")]
    public static partial void ListenerFailed(ILogger logger, Type error);
}
