namespace MapperGen.ZooKeeper;

internal enum Setting
{
    ConnectionString,
    Url,
    Provider,
    DriverClassName,
    Username,
    Password,
    MaximumPoolSize,
    Weight,

    /// <summary>Any other key of the data source. It counts as a parameter of the URL would.</summary>
    DriverParameter,
}

/// <summary>What a key means, however it is spelled.</summary>
/// <param name="Setting">The setting that it gives.</param>
/// <param name="Name">Its last part, in plain form.</param>
/// <param name="Replica">The replica's index or label, or null for the primary.</param>
/// <param name="OfPool">Whether it is under the pool's own prefix, which Spring lets override the general one.</param>
internal sealed record KeyName(Setting Setting, string Name, string? Replica, bool OfPool)
{
    private static readonly string[] Prefixes = ["spring", "datasource", "hikari", "druid", "jdbc", "database", "db"];
    private static readonly string[] ParameterGroups = ["datasourceproperties", "connectproperties", "connectionproperties", "properties"];

    /// <summary>Null for a key that belongs to something else, such as <c>spring.redis.password</c>.</summary>
    public static KeyName? Parse(string key)
    {
        var parts = key.Split(['.', ':', '[', ']'], StringSplitOptions.RemoveEmptyEntries).Select(Plain).ToArray();
        var ofPool = parts.Any(part => part.Contains("hikari") || part.Contains("druid"));
        parts = WithoutPrefixes(parts);

        string? replica = null;
        if (parts is ["replicas", var label, .. var rest])
        {
            replica = label;
            parts = WithoutPrefixes(rest);
        }

        return parts switch
        {
            // A replica may be just its URL or connection string.
            [] when replica is not null => new(Setting.Url, "", replica, ofPool),
            [var name] => new(SettingOf(name), name, replica, ofPool),
            [var group, .. var name] when ParameterGroups.Contains(group) => new(
                Setting.DriverParameter,
                string.Concat(name),
                replica,
                ofPool
            ),
            ["ssl" or "tls" or "replicas", ..] => new(Setting.DriverParameter, string.Concat(parts), replica, ofPool),
            _ => null,
        };
    }

    /// <summary>The form in which <c>jdbcUrl</c>, <c>jdbc_url</c> and <c>JDBC-URL</c> are equal.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    // The last part stays, since `database` is a name as well as a prefix.
    private static string[] WithoutPrefixes(string[] parts) =>
        [.. parts.SkipWhile((part, index) => index < parts.Length - 1 && Prefixes.Contains(part))];

    private static Setting SettingOf(string name)
    {
        // Prefixes also come without dots, as in jdbcUrl and SPRING_DATASOURCE_URL.
        foreach (var prefix in Prefixes)
        {
            name = name.StartsWith(prefix, StringComparison.Ordinal) ? name[prefix.Length..] : name;
        }

        return name switch
        {
            "connectionstring" => Setting.ConnectionString,
            "url" => Setting.Url,
            "provider" => Setting.Provider,
            "driverclassname" or "driverclass" or "driver" => Setting.DriverClassName,
            "username" or "user" => Setting.Username,
            "password" => Setting.Password,
            "maximumpoolsize" or "maxpoolsize" or "maxactive" => Setting.MaximumPoolSize,
            "weight" => Setting.Weight,
            _ => Setting.DriverParameter,
        };
    }
}
