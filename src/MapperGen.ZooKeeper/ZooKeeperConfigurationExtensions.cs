using MapperGen.ZooKeeper;
using Microsoft.Extensions.Configuration;

namespace MapperGen;

/// <summary>Adds ZooKeeper to an application's configuration.</summary>
public static class ZooKeeperConfigurationExtensions
{
    /// <summary>Reads each child of a ZooKeeper node as a source under <c>MapperGen:Sources</c>, and follows its changes.</summary>
    /// <param name="builder">The configuration to add to. Disposing the built configuration closes the session.</param>
    /// <param name="servers">The servers and an optional chroot, as in <c>zk1:2181,zk2:2181/shop</c>.</param>
    /// <param name="rootPath">The node whose children are the sources, as in <c>/datasources</c>.</param>
    /// <param name="configure">Sets credentials, timeouts and logging.</param>
    /// <exception cref="ArgumentException">The servers, the path or an option is malformed.</exception>
    public static IConfigurationBuilder AddMapperGenZooKeeper(
        this IConfigurationBuilder builder,
        string servers,
        string rootPath,
        Action<ZooKeeperOptions>? configure = null
    )
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(servers);
        ArgumentNullException.ThrowIfNull(rootPath);
        var options = new ZooKeeperOptions();
        configure?.Invoke(options);
        return builder.Add(new ZooKeeperSource(servers, rootPath, options));
    }
}
