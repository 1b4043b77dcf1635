using System.Data.Common;

namespace MapperGen.ZooKeeper;

/// <summary>Reads a node's bytes as the settings of one source, or throws <see cref="NodeException"/>.</summary>
internal static class NodeReader
{
    public static SourceSettings Read(byte[] data)
    {
        var servers = Classify(NodeSyntax.Parse(NodeText.Decode(data))).ToLookup(key => key.Key.Replica);
        var primaryKeys = new ServerKeys(servers[null]);
        var source = ReadServer(primaryKeys, primary: null);

        // Shorter labels first, so that replica 10 follows replica 9.
        var labels = servers
            .Select(server => server.Key)
            .OfType<string>()
            .OrderBy(label => label.Length)
            .ThenBy(label => label, StringComparer.Ordinal);
        foreach (var (index, label) in labels.Index())
        {
            try
            {
                source = WithReplica(source, new ServerKeys(servers[label]), primaryKeys);
            }
            catch (NodeException error)
            {
                throw new NodeException($"Replica {index}: {error.Message}");
            }
        }

        return source;
    }

    private static IEnumerable<(KeyName Key, Property Property)> Classify(List<Property> properties)
    {
        foreach (var property in properties)
        {
            if (KeyName.Parse(property.Key) is not { } key)
            {
                continue;
            }

            if (key is { Setting: Setting.DriverParameter, Name: "replicas" or "replica" } && !string.IsNullOrWhiteSpace(property.Value))
            {
                throw new NodeException("Its replicas are not a list. Write a JSON array, or keys such as replicas[0].url.");
            }

            var isBareConnectionString = key is { Setting: Setting.Url, Name: "" } && !JdbcUrl.IsOne(property.Value);
            yield return (isBareConnectionString ? key with { Setting = Setting.ConnectionString } : key, property);
        }
    }

    private static SourceSettings WithReplica(SourceSettings source, ServerKeys keys, ServerKeys primary)
    {
        var replica = ReadServer(keys, primary);
        return source with
        {
            Provider = ProviderNames.Agreed(source.Provider, replica.Provider),
            Replicas = [.. source.Replicas, new(replica.ConnectionString, keys.Count(Setting.Weight)), .. replica.Replicas],
        };
    }

    private static SourceSettings ReadServer(ServerKeys keys, ServerKeys? primary)
    {
        var source = keys.Text(Setting.ConnectionString) is { } connectionString
            ? FromConnectionString(connectionString, keys)
            : FromUrl(keys, primary);
        var named = ProviderNames.FromName(keys.Text(Setting.Provider));
        var ofDriver = ProviderNames.FromDriverClass(keys.Text(Setting.DriverClassName));
        return source with { Provider = ProviderNames.Agreed(source.Provider, named, ofDriver) };
    }

    private static SourceSettings FromConnectionString(string connectionString, ServerKeys keys)
    {
        // Beside a URL, these keys are the Java service's. Without one they were meant for us, and would be lost.
        if (!keys.Has(Setting.Url) && (keys.Has(Setting.Username) || keys.Has(Setting.Password) || keys.Has(Setting.MaximumPoolSize)))
        {
            throw new NodeException(
                "It has a username, password or maximum-pool-size beside its connection-string, which is used as it is. Move them into it."
            );
        }

        if (connectionString is ['"' or '\'', ..])
        {
            throw new NodeException("Its connection-string is in quotes, which Java properties keep. Remove them.");
        }

        if (JdbcUrl.IsOne(connectionString) || !HasPairs(connectionString))
        {
            throw new NodeException(
                "Its connection-string is not a list of keyword=value pairs. Quote any value that has a semicolon, and put a JDBC URL under the key url."
            );
        }

        var provider = keys.FirstValue(Setting.Url) is { } url ? JdbcUrl.ProviderOf(url) : null;
        return new(provider, connectionString, []);
    }

    private static SourceSettings FromUrl(ServerKeys keys, ServerKeys? primary)
    {
        var url = keys.Text(Setting.Url)
            ?? throw new NodeException(
                "It has no connection-string, jdbc-url or url. Add one, at the top or under a prefix such as spring.datasource; a node describes one source."
            );
        return JdbcUrl.Translate(
            new JdbcSource
            {
                Url = url,
                DriverClassName = keys.Text(Setting.DriverClassName) ?? primary?.Text(Setting.DriverClassName),
                Username = keys.Text(Setting.Username) ?? primary?.Text(Setting.Username),
                Password = keys.Text(Setting.Password) ?? primary?.Text(Setting.Password),
                MaximumPoolSize = keys.Count(Setting.MaximumPoolSize) ?? primary?.Count(Setting.MaximumPoolSize),
                Parameters = [.. primary?.DriverParameters ?? [], .. keys.DriverParameters],
            }
        );
    }

    private static bool HasPairs(string connectionString)
    {
        try
        {
            return new DbConnectionStringBuilder { ConnectionString = connectionString }.Count > 0;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
