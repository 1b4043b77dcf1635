namespace MapperGen.ZooKeeper;

/// <summary>Translates the TLS parameters of the MySQL and MariaDB drivers, which share names but not meanings.</summary>
internal static class MySqlTls
{
    public static void Write(ConnectionStringWriter result, DriverParameters parameters, bool isMariaDb)
    {
        var olderMode = TakeOlderFlags(parameters, isMariaDb);
        var mode = parameters.TakeChoice(
            "sslMode",
            ("DISABLED", "None"),
            ("PREFERRED", "Preferred"),
            ("REQUIRED", "Required"),
            ("VERIFY_CA", "VerifyCA"),
            ("VERIFY_IDENTITY", "VerifyFull"),
            ("disable", "None"),
            ("trust", "Required"),
            ("verify-full", "VerifyFull")
        );
        result.Set("SSL Mode", mode ?? olderMode);
        result.Set("SSL CA", parameters.TakeFile("serverSslCert"));
        result.Set("TLS Version", TakeVersions(parameters));
    }

    // These came before sslMode, which overrides them.
    private static string? TakeOlderFlags(DriverParameters parameters, bool isMariaDb)
    {
        var useSsl = parameters.TakeFlag("useSSL");
        var require = parameters.TakeFlag("requireSSL");
        var verify = parameters.TakeFlag("verifyServerCertificate");
        var trustAnyone = parameters.TakeFlag("trustServerCertificate");
        var skipHostName = parameters.TakeFlag("disableSslHostnameVerification");
        if (useSsl == false)
        {
            return "None";
        }

        if (isMariaDb && useSsl == true && trustAnyone != true)
        {
            return skipHostName == true ? "VerifyCA" : "VerifyFull";
        }

        if (verify == true)
        {
            return "VerifyCA";
        }

        // Whether useSSL alone may fall back to plain text depends on the Java driver's version, so here it may not.
        return useSsl == true || require == true ? "Required" : null;
    }

    private static string? TakeVersions(DriverParameters parameters)
    {
        var versions = parameters
            .Take("tlsVersions", "enabledTLSProtocols", "enabledSslProtocolSuites")
            ?.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
        return versions is null ? null : string.Join(',', versions.Select(TranslateVersion));
    }

    private static string TranslateVersion(string version) =>
        version.ToLowerInvariant() switch
        {
            "tlsv1" => "TLS 1.0",
            "tlsv1.1" => "TLS 1.1",
            "tlsv1.2" => "TLS 1.2",
            "tlsv1.3" => "TLS 1.3",
            _ => throw new NodeException("Its list of TLS versions has an unknown one. Write it as in TLSv1.2,TLSv1.3."),
        };
}
