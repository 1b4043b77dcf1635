using Microsoft.Extensions.Logging;

namespace MapperGen;

/// <summary>How <see cref="ZooKeeperConfigurationExtensions.AddMapperGenZooKeeper"/> connects.</summary>
public sealed class ZooKeeperOptions
{
    /// <summary>The user for digest authentication. Without one, the session is anonymous.</summary>
    public string? User { get; set; }

    /// <summary>The password of <see cref="User"/>.</summary>
    public string? Password { get; set; }

    /// <summary>The session timeout to ask for, 30 seconds by default. The server may grant another. A server that is silent for this long is given up.</summary>
    public TimeSpan SessionTimeout { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>How long the first load waits for a server, 15 seconds by default.</summary>
    public TimeSpan LoadTimeout { get; set; } = TimeSpan.FromSeconds(15);

    /// <summary>Whether to start without these sources if the root cannot be read, and add them once it can. By default the first load throws.</summary>
    public bool Optional { get; set; }

    /// <summary>Receives connection events, in the category <c>MapperGen.ZooKeeper</c>. It stays yours to dispose.</summary>
    public ILoggerFactory? LoggerFactory { get; set; }
}
