namespace MapperGen.ZooKeeper;

/// <summary>Translates the <c>mode://user:password@host:port,host:port/database?name=value</c> of MySQL and MariaDB for MySqlConnector.</summary>
internal static class MySqlUrl
{
    private const int DefaultPort = 3306;

    public static SourceSettings Translate(string url, JdbcSource source, bool isMariaDb)
    {
        // MariaDB's driver takes a URL's text as it stands.
        Func<string, string> decode = isMariaDb ? text => text : UrlText.Decode;
        var (address, query) = url.Cut('?');
        if (address.Split("//", 2) is not [var mode, var location])
        {
            throw UrlText.BadHost();
        }

        var (authority, database) = location.Cut('/');
        var at = authority.LastIndexOf('@');
        var hosts = UrlText.Hosts(authority[(at + 1)..], DefaultPort);
        var (user, password) = authority[..Math.Max(at, 0)].Cut(':');
        if (password.Contains('@') || user.Contains('@'))
        {
            throw new NodeException("Its url has more than one @ before the host. Put the credentials under username and password.");
        }

        var parameters = new DriverParameters(UrlText.Query(query, decode), source, urlWins: isMariaDb);
        var shared = new ConnectionStringWriter();
        shared.Set("Database", UrlText.Database(database, decode));
        shared.Set("User ID", parameters.Take("user"));
        shared.Set("Password", parameters.Take("password"));
        shared.Set("Maximum Pool Size", source.MaximumPoolSize);

        // Credentials before the host override all others.
        shared.Set("User ID", DecodeCredential(user, decode));
        shared.Set("Password", DecodeCredential(password, decode));
        WriteParameters(shared, parameters);
        MySqlTls.Write(shared, parameters, isMariaDb);
        parameters.RefuseUntranslatedGuards();

        // Unless told otherwise, Connector/J only reads from the hosts after the first. MySqlConnector would write to them.
        var standbysAreReadOnly = !isMariaDb && parameters.TakeFlag("failOverReadOnly") != false;
        return KeyName.Plain(mode) switch
        {
            "" when standbysAreReadOnly => new(Provider.MySql, WithHosts(shared, hosts[..1], null), []),
            "" or "sequential" => new(Provider.MySql, WithHosts(shared, hosts, "FailOver"), []),

            // MariaDB's driver takes "failover" as another name for balancing.
            "loadbalance" or "failover" => new(Provider.MySql, WithHosts(shared, hosts, "RoundRobin"), []),
            "replication" => new(
                Provider.MySql,
                WithHosts(shared, hosts[..1], null),
                [.. hosts[1..].Select(host => new ReplicaSettings(WithHosts(shared, [host], null)))]
            ),
            _ => throw new NodeException(
                "Its url has a mode other than loadbalance, replication, sequential and failover. Remove the mode, or add a connection-string."
            ),
        };
    }

    private static string DecodeCredential(string text, Func<string, string> decode)
    {
        var value = decode(text);
        ValueGuard.Check(value, "url");
        return value;
    }

    private static void WriteParameters(ConnectionStringWriter result, DriverParameters parameters)
    {
        // HikariCP switches each connection to this database.
        result.Set("Database", parameters.Take("catalog"));
        result.Set("Connection Timeout", parameters.TakeMillisecondsAsSeconds("connectTimeout"));
        result.Set("Default Command Timeout", parameters.TakeMillisecondsAsSeconds("socketTimeout"));
        result.Set("Use Compression", parameters.TakeFlag("useCompression"));
        result.Set("Allow Public Key Retrieval", parameters.TakeFlag("allowPublicKeyRetrieval"));
        result.Set("Server RSA Public Key File", parameters.TakeFile("serverRSAPublicKeyFile"));
    }

    // MySqlConnector's own default is round robin, which would spread writes over a primary and its standby.
    private static string WithHosts(ConnectionStringWriter shared, List<HostAndPort> hosts, string? balance)
    {
        if (hosts.Exists(host => host.Port != hosts[0].Port))
        {
            throw new NodeException(
                "The hosts in its url have different ports, and MySqlConnector takes one port for all. Use one port, or one host."
            );
        }

        var result = new ConnectionStringWriter();
        result.Set("Server", string.Join(',', hosts.Select(host => host.Host)));
        result.Set("Port", hosts[0].Port);
        result.Set("Load Balance", hosts.Count > 1 ? balance : null);
        return $"{result};{shared}".TrimEnd(';');
    }
}
