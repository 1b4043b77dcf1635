namespace MapperGen.ZooKeeper;

/// <summary>Translates pgJDBC's <c>//host:port,host:port/database?name=value</c> for Npgsql.</summary>
internal static class PostgreSqlUrl
{
    private const int DefaultPort = 5432;

    // Npgsql refuses a longer one.
    private const int LongestConnectSeconds = 1024;

    public static SourceSettings Translate(string url, JdbcSource source)
    {
        var (address, query) = url.Cut('?');

        // Without slashes, the address is just a database on this machine.
        var (hostList, database) = address.StartsWith("//", StringComparison.Ordinal) ? address[2..].Cut('/') : ("", address.TrimStart('/'));
        var hosts = UrlText.Hosts(hostList, DefaultPort);
        var parameters = new DriverParameters(UrlText.Query(query, UrlText.Decode), source, urlWins: true);

        var result = new ConnectionStringWriter();
        WriteHosts(result, hosts, parameters);
        result.Set("Database", UrlText.Database(database, UrlText.Decode));
        result.Set("Username", parameters.Take("user"));
        result.Set("Password", parameters.Take("password"));
        result.Set("Maximum Pool Size", source.MaximumPoolSize);
        result.Set("Search Path", TakeSchema(parameters));
        result.Set("Application Name", parameters.Take("ApplicationName"));
        result.Set("Options", parameters.Take("options"));
        result.Set("Tcp Keepalive", parameters.TakeFlag("tcpKeepAlive"));
        result.Set("Command Timeout", parameters.TakeNumber("socketTimeout"));
        if ((parameters.TakeNumber("connectTimeout") ?? parameters.TakeNumber("loginTimeout")) is { } seconds)
        {
            result.Set("Timeout", Math.Min(seconds, LongestConnectSeconds));
        }

        WriteTls(result, parameters);
        parameters.RefuseUntranslatedGuards();
        return new(Provider.PostgreSql, result.ToString(), []);
    }

    private static void WriteHosts(ConnectionStringWriter result, List<HostAndPort> hosts, DriverParameters parameters)
    {
        // Npgsql refuses to choose among one host.
        if (hosts is [var only])
        {
            result.Set("Host", only.Host);
            result.Set("Port", only.Port);
            return;
        }

        result.Set("Host", string.Join(',', hosts));
        result.Set("Load Balance Hosts", parameters.TakeFlag("loadBalanceHosts"));
        result.Set("Target Session Attributes", parameters.TakeChoice(
            "targetServerType",
            ("any", "any"),
            ("primary", "primary"),
            ("master", "primary"),
            ("secondary", "standby"),
            ("slave", "standby"),
            ("preferPrimary", "prefer-primary"),
            ("preferSecondary", "prefer-standby"),
            ("preferSlave", "prefer-standby")));
    }

    // HikariCP sets `schema` on each connection, over the URL's. In older Spring Boot, that key names a script instead.
    private static string? TakeSchema(DriverParameters parameters) =>
        parameters.Take("schema") is { Length: > 0 } schema && !schema.EndsWith(".sql", StringComparison.OrdinalIgnoreCase)
            ? $"\"{schema.Replace("\"", "\"\"")}\""
            : parameters.Take("currentSchema");

    private static void WriteTls(ConnectionStringWriter result, DriverParameters parameters)
    {
        result.Set("SSL Mode", TakeSslMode(parameters));
        result.Set("Root Certificate", parameters.TakeFile("sslrootcert"));
        result.Set("SSL Certificate", parameters.TakeFile("sslcert"));
        result.Set("SSL Key", parameters.TakeFile("sslkey"));
        result.Set("SSL Password", parameters.Take("sslpassword"));
        result.Set("SSL Negotiation", parameters.TakeChoice("sslNegotiation", ("postgres", "Postgres"), ("direct", "Direct")));
        result.Set("Channel Binding", parameters.TakeChoice("channelBinding", ("disable", "Disable"), ("prefer", "Prefer"), ("require", "Require")));
        result.Set("GSS Encryption Mode", parameters.TakeChoice("gssEncMode", ("disable", "Disable"), ("allow", "Prefer"), ("prefer", "Prefer"), ("require", "Require")));
    }

    private static string? TakeSslMode(DriverParameters parameters)
    {
        var ssl = parameters.TakeFlag("ssl");
        var mode = parameters.TakeChoice(
            "sslmode", ("disable", "Disable"), ("allow", "Allow"), ("prefer", "Prefer"), ("require", "Require"), ("verify-ca", "VerifyCA"), ("verify-full", "VerifyFull"));
        var trust = parameters.TakeChoice(
            "sslfactory",
            ("org.postgresql.ssl.LibPQFactory", "by mode"),
            ("org.postgresql.ssl.NonValidatingFactory", "anyone"),
            ("org.postgresql.ssl.DefaultJavaSSLFactory", "system"));

        // Unlike libpq, pgJDBC takes a plain ssl=true to mean full verification.
        if (mode is null && ssl == true)
        {
            return trust == "anyone" ? "Require" : "VerifyFull";
        }

        // Java's own factory checks the certificate's chain in every mode.
        return trust == "system" && mode is not ("Disable" or "VerifyFull") ? "VerifyCA" : mode;
    }
}
