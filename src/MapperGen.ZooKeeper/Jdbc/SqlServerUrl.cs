namespace MapperGen.ZooKeeper;

/// <summary>Translates Microsoft's <c>//host\instance:port;name=value</c> for SqlClient.</summary>
internal static class SqlServerUrl
{
    public static SourceSettings Translate(string url, JdbcSource source)
    {
        if (!url.StartsWith("//", StringComparison.Ordinal))
        {
            throw UrlText.BadHost();
        }

        var (address, pairs) = url[2..].Cut(';');
        var parameters = new DriverParameters(SqlServerPairs.Parse(pairs), source, urlWins: false);

        var result = new ConnectionStringWriter();
        result.Set("Data Source", DataSource(address.Trim(), parameters));
        result.Set("Initial Catalog", parameters.Take("catalog", "databaseName", "database"));
        result.Set("User ID", parameters.Take("user"));
        result.Set("Password", parameters.Take("password"));
        result.Set("Max Pool Size", source.MaximumPoolSize);
        result.Set("Application Name", parameters.Take("applicationName"));
        result.Set("Application Intent", parameters.TakeChoice("applicationIntent", ("ReadOnly", "ReadOnly"), ("ReadWrite", "ReadWrite")));
        result.Set("Multi Subnet Failover", parameters.TakeFlag("multiSubnetFailover"));
        result.Set("Failover Partner", parameters.Take("failoverPartner"));
        result.Set("Connect Timeout", parameters.TakeNumber("loginTimeout"));
        result.Set("Command Timeout", parameters.TakeNumber("queryTimeout") ?? parameters.TakeMillisecondsAsSeconds("socketTimeout"));
        WriteEncryption(result, parameters);
        WriteAuthentication(result, parameters);
        parameters.RefuseUntranslatedGuards();
        return new(Provider.SqlServer, result.ToString(), []);
    }

    // Each part of the address can also be a parameter, which then wins.
    private static string DataSource(string address, DriverParameters parameters)
    {
        var colon = address.LastIndexOf(':');
        var hasPort = colon > address.LastIndexOf(']');
        var port = parameters.Take("portNumber", "port") ?? (hasPort ? address[(colon + 1)..] : null);
        var serverInUrl = hasPort ? address[..colon] : address;
        var (hostInUrl, instanceInUrl) = serverInUrl.Cut('\\');
        var server = parameters.Take("serverName", "server") ?? hostInUrl;
        var (host, instanceInName) = server.Cut('\\');
        var instance = parameters.Take("instanceName") ?? (instanceInName == "" ? instanceInUrl : instanceInName);

        host = host == "" ? "localhost" : host.Trim('[', ']');
        if (!HostAndPort.IsIPv6(host) && !HostAndPort.IsName(host))
        {
            throw UrlText.BadHost();
        }

        // A port makes the instance's name needless. The prefix keeps SqlClient to TCP, the Java driver's only protocol.
        if (port is not null)
        {
            return $"tcp:{host},{HostAndPort.ParsePort(port) ?? throw UrlText.BadHost()}";
        }

        return instance == "" ? $"tcp:{host}" : $"tcp:{host}\\{instance}";
    }

    // Where nothing is said, SqlClient encrypts and verifies, as the Java driver has since 10.2.
    private static void WriteEncryption(ConnectionStringWriter result, DriverParameters parameters)
    {
        result.Set(
            "Encrypt",
            parameters.TakeChoice(
                "encrypt",
                ("true", "True"),
                ("mandatory", "True"),
                ("yes", "True"),
                ("false", "False"),
                ("optional", "False"),
                ("no", "False"),
                ("strict", "Strict")
            )
        );
        result.Set("Trust Server Certificate", parameters.TakeFlag("trustServerCertificate"));
        result.Set("Host Name In Certificate", parameters.Take("hostNameInCertificate"));
        result.Set("Server Certificate", parameters.TakeFile("serverCertificate"));
        result.Set(
            "Column Encryption Setting",
            parameters.TakeChoice("columnEncryptionSetting", ("Enabled", "Enabled"), ("Disabled", "Disabled"))
        );

        // SqlClient leaves the version to the system, so only the value that does the same can be honoured.
        parameters.TakeChoice("sslProtocol", ("TLS", ""));
    }

    private static void WriteAuthentication(ConnectionStringWriter result, DriverParameters parameters)
    {
        result.Set("Integrated Security", parameters.TakeFlag("integratedSecurity"));
        result.Set(
            "Authentication",
            parameters.TakeChoice(
                "authentication",
                ("NotSpecified", ""),
                ("SqlPassword", "Sql Password"),
                ("ActiveDirectoryPassword", "Active Directory Password"),
                ("ActiveDirectoryIntegrated", "Active Directory Integrated"),
                ("ActiveDirectoryServicePrincipal", "Active Directory Service Principal"),
                ("ActiveDirectoryManagedIdentity", "Active Directory Managed Identity"),
                ("ActiveDirectoryMSI", "Active Directory Managed Identity"),
                ("ActiveDirectoryDefault", "Active Directory Default")
            )
        );

        // SqlClient names a managed identity as it does a user.
        result.Set("User ID", parameters.Take("msiClientId"));

        // The other schemes can log in as a named domain user, where SqlClient would be the process's own.
        parameters.TakeChoice("authenticationScheme", ("nativeAuthentication", ""));
    }
}
