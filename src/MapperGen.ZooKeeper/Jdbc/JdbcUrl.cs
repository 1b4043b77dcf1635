namespace MapperGen.ZooKeeper;

/// <summary>Picks the translation for a JDBC URL by its scheme.</summary>
internal static class JdbcUrl
{
    // These only log the statements of the driver whose URL follows.
    private static readonly string[] Wrappers = ["p6spy", "log4jdbc"];

    public static bool IsOne(string text) => text.TrimStart().StartsWith("jdbc:", StringComparison.OrdinalIgnoreCase);

    public static Provider? ProviderOf(string url) => ProviderNames.Match(Split(url).Scheme);

    public static SourceSettings Translate(JdbcSource source)
    {
        var (scheme, rest) = Split(source.Url);
        return scheme switch
        {
            "postgresql" => PostgreSqlUrl.Translate(rest, source),
            "mysql" => MySqlUrl.Translate(
                rest,
                source,
                isMariaDb: source.DriverClassName?.Contains("mariadb", StringComparison.OrdinalIgnoreCase) == true
            ),
            "mariadb" => MySqlUrl.Translate(rest, source, isMariaDb: true),
            "sqlserver" => SqlServerUrl.Translate(rest, source),
            _ => throw new NodeException(
                "Its url does not start with jdbc:postgresql:, jdbc:mysql:, jdbc:mariadb: or jdbc:sqlserver:. Correct it, or add a connection-string."
            ),
        };
    }

    private static (string Scheme, string Remainder) Split(string url)
    {
        if (!IsOne(url))
        {
            return ("", url);
        }

        var (scheme, rest) = url.Cut(':').After.Cut(':');
        if (Wrappers.Contains(scheme, StringComparer.OrdinalIgnoreCase))
        {
            (scheme, rest) = rest.Cut(':');
        }

        return (scheme.ToLowerInvariant(), rest);
    }
}
