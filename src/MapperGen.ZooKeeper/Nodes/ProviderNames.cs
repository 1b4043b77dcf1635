namespace MapperGen.ZooKeeper;

/// <summary>Finds the provider in the three places that can name it.</summary>
internal static class ProviderNames
{
    public static Provider? FromName(string? name) =>
        name is null
            ? null
            : Match(name) ?? throw new NodeException("Its provider is unknown. Write PostgreSql, MySql, SqlServer or Sqlite.");

    /// <summary>Null for a class that names no database, such as a logging wrapper.</summary>
    public static Provider? FromDriverClass(string? className) =>
        className?.Split('.').Select(Match).FirstOrDefault(provider => provider is not null);

    /// <summary>Takes a provider's name, a JDBC scheme or a part of a Java package.</summary>
    public static Provider? Match(string word) =>
        KeyName.Plain(word) switch
        {
            "postgresql" or "postgres" or "npgsql" => Provider.PostgreSql,
            "mysql" or "mariadb" => Provider.MySql,
            "sqlserver" or "mssql" => Provider.SqlServer,
            "sqlite" => Provider.Sqlite,
            _ => null,
        };

    public static Provider? Agreed(params Provider?[] providers)
    {
        var named = providers.Where(provider => provider is not null).Distinct().ToList();
        return named.Count > 1
            ? throw new NodeException("Its provider, driver-class-name and URLs name different databases. Make them agree.")
            : named.FirstOrDefault();
    }
}
