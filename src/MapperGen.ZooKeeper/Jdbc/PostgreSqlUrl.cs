namespace MapperGen.ZooKeeper;

/// <summary>Translates pgJDBC's <c>//host:port,host:port/database?name=value</c> for Npgsql.</summary>
internal static class PostgreSqlUrl
{
    private const int DefaultPort = 5432;

    // Npgsql refuses a longer one.
    private const int MaxConnectSeconds = 1024;

    public static SourceSettings Translate(string url, JdbcSource source)
    {
        var (address, query) = url.Cut('?');

        // Without slashes, the address is just a database on localhost.
        var (hostList, database) = address.StartsWith("//", StringComparison.Ordinal)
            ? address[2..].Cut('/')
            : ("", address.TrimStart('/'));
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
            result.Set("Timeout", Math.Min(seconds, MaxConnectSeconds));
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
        result.Set(
            "Target Session Attributes",
            parameters.TakeChoice(
                "targetServerType",
                ("any", "any"),
                ("primary", "primary"),
                ("master", "primary"),
                ("secondary", "standby"),
                ("slave", "standby"),
                ("preferPrimary", "prefer-primary"),
                ("preferSecondary", "prefer-standby"),
                ("preferSlave", "prefer-standby")
            )
        );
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
        WriteClientCertificate(result, parameters.TakeFile("sslcert"), parameters.TakeFile("sslkey"));
        result.Set("SSL Password", parameters.Take("sslpassword"));
        result.Set("SSL Negotiation", parameters.TakeChoice("sslNegotiation", ("postgres", "Postgres"), ("direct", "Direct")));
        result.Set(
            "Channel Binding",
            parameters.TakeChoice("channelBinding", ("disable", "Disable"), ("prefer", "Prefer"), ("require", "Require"))
        );
        result.Set(
            "GSS Encryption Mode",
            parameters.TakeChoice("gssEncMode", ("disable", "Disable"), ("allow", "Prefer"), ("prefer", "Prefer"), ("require", "Require"))
        );
    }

    // pgJDBC takes keys in DER, or a PKCS #12 file as the key. Npgsql takes PEM, or as the certificate a PKCS #12 file that is named .pfx.
    private static void WriteClientCertificate(ConnectionStringWriter result, string? certificate, string? key)
    {
        if (HasExtension(key, ".pfx"))
        {
            result.Set("SSL Certificate", key);
            return;
        }

        if (HasExtension(key, ".p12"))
        {
            throw new NodeException(
                "Its sslkey ends in .p12, and Npgsql reads that format only from a .pfx file. Give a copy with that ending."
            );
        }

        if (HasExtension(key, ".pk8") || HasExtension(key, ".der") || HasExtension(certificate, ".der"))
        {
            throw new NodeException(
                "Its sslkey or sslcert is in the DER format, which Npgsql cannot read. Give PEM files, or a .pfx file as sslkey."
            );
        }

        result.Set("SSL Certificate", certificate);
        result.Set("SSL Key", key);
    }

    private static bool HasExtension(string? path, string extension) =>
        path?.EndsWith(extension, StringComparison.OrdinalIgnoreCase) == true;

    private static string? TakeSslMode(DriverParameters parameters)
    {
        var ssl = parameters.TakeFlag("ssl");
        var mode = parameters.TakeChoice(
            "sslmode",
            ("disable", "Disable"),
            ("allow", "Allow"),
            ("prefer", "Prefer"),
            ("require", "Require"),
            ("verify-ca", "VerifyCA"),
            ("verify-full", "VerifyFull")
        );
        var trust = parameters.TakeChoice(
            "sslfactory",
            ("org.postgresql.ssl.LibPQFactory", "by mode"),
            ("org.postgresql.ssl.NonValidatingFactory", "anyone"),
            ("org.postgresql.ssl.DefaultJavaSSLFactory", "system")
        );

        // Unlike libpq, pgJDBC takes a plain ssl=true to mean full verification.
        if (mode is null && ssl == true)
        {
            return trust == "anyone" ? "Require" : "VerifyFull";
        }

        // Java's own factory checks the certificate's chain in every mode.
        return trust == "system" && mode is not ("Disable" or "VerifyFull") ? "VerifyCA" : mode;
    }
}
