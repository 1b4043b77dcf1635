using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace MapperGen.ZooKeeper;

/// <summary>The caller's arguments, checked and copied. No message repeats one, since a misplaced argument may be a password.</summary>
internal sealed class ZooKeeperSource : IConfigurationSource
{
    private const int DefaultPort = 2181;

    public ZooKeeperSource(string servers, string rootPath, ZooKeeperOptions options)
    {
        var slash = servers.IndexOf('/');
        var hosts = slash < 0 ? servers : servers[..slash];
        var chroot = slash < 0 ? "/" : servers[slash..];
        Servers = ParseServers(hosts)
            ?? throw new ArgumentException(
                "The ZooKeeper servers are malformed. Write them as in 'zk1:2181,[::1]:2181/chroot', without a scheme or credentials.",
                nameof(servers)
            );

        // A chroot is the client's business: servers only ever see whole paths.
        var root = CheckedPath(chroot, "The chroot", nameof(servers)) + CheckedPath(rootPath, "The root path", nameof(rootPath));
        Root = root == "" ? "/" : root;

        if (string.IsNullOrEmpty(options.User) != string.IsNullOrEmpty(options.Password) || options.User?.Contains(':') == true)
        {
            throw new ArgumentException(
                "Digest authentication needs both ZooKeeperOptions.User, without a colon, and Password. Set both or neither."
            );
        }

        User = options.User ?? "";
        Password = options.Password ?? "";
        SessionTimeout = CheckedTimeout(options.SessionTimeout, nameof(options.SessionTimeout));
        LoadTimeout = CheckedTimeout(options.LoadTimeout, nameof(options.LoadTimeout));
        Optional = options.Optional;
        Logger = options.LoggerFactory?.CreateLogger("MapperGen.ZooKeeper") ?? NullLogger.Instance;
    }

    public IReadOnlyList<HostAndPort> Servers { get; }

    /// <summary>The root's whole path, chroot included.</summary>
    public string Root { get; }

    /// <summary>Empty for an anonymous session.</summary>
    public string User { get; }

    public string Password { get; }

    public TimeSpan SessionTimeout { get; }

    public TimeSpan LoadTimeout { get; }

    public bool Optional { get; }

    public ILogger Logger { get; }

    public IConfigurationProvider Build(IConfigurationBuilder builder) => new ZooKeeperProvider(this);

    private static List<HostAndPort>? ParseServers(string hosts)
    {
        var servers = new List<HostAndPort>();
        foreach (var host in hosts.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (HostAndPort.Parse(host, DefaultPort) is not { } server)
            {
                return null;
            }

            servers.Add(server);
        }

        return servers.Count > 0 ? servers : null;
    }

    /// <summary>The path without a final slash, so empty for the top.</summary>
    private static string CheckedPath(string text, string subject, string parameter)
    {
        var path = text.Trim();
        var trimmed = path.TrimEnd('/');
        var hasBadName = trimmed.Split('/').Skip(1).Any(name => name is "" or "." or ".." || name.Any(char.IsControl));
        if (!path.StartsWith('/') || hasBadName)
        {
            throw new ArgumentException(
                $"{subject} is no ZooKeeper path. Start it with a slash, as in '/datasources', and leave out empty names, '.' and '..'.",
                parameter
            );
        }

        return trimmed;
    }

    private static TimeSpan CheckedTimeout(TimeSpan timeout, string option) =>
        timeout >= TimeSpan.FromMilliseconds(1) && timeout <= TimeSpan.FromDays(1)
            ? timeout
            : throw new ArgumentException($"ZooKeeperOptions.{option} is out of range. Set it between a millisecond and a day.");
}
