using System.Collections.Concurrent;
using MapperGen.Providers;
using Microsoft.Extensions.Logging;

namespace MapperGen.Execution;

/// <summary>Gives definitions their pools. That checks the connection strings, and connects to no server.</summary>
internal sealed partial class SourceFactory(Func<string, string>? passwordOf, ILogger logger)
{
    /// <summary>Makes all of the sources or none. One without a name gets <paramref name="defaultName"/>.</summary>
    public List<Source> Create(IEnumerable<SourceDefinition> definitions, string defaultName)
    {
        var sources = new List<Source>();
        var made = new List<Endpoint>();
        try
        {
            foreach (var definition in definitions)
            {
                var name = definition.Name ?? defaultName;
                if (sources.Exists(source => source.IsNamed(name)))
                {
                    throw new ArgumentException(
                        $"Two data sources are named '{name}'. Give each a name of its own, as in UseSqlite(connectionString, name: \"two\")."
                    );
                }

                sources.Add(Create(definition, name, made));
            }

            return sources;
        }
        catch
        {
            made.ForEach(endpoint => endpoint.Retire());
            throw;
        }
    }

    [LoggerMessage(12, LogLevel.Warning, "On {Source}: {Advice}", EventName = "SourceNeedsSetting")]
    private static partial void LogAdvice(ILogger logger, string source, string advice);

    /// <summary>Adds each endpoint to <paramref name="made"/> at once, so that the caller can close it if a later one fails.</summary>
    private Source Create(SourceDefinition definition, string name, List<Endpoint> made)
    {
        var primaryLabel = $"data source '{name}'";
        var primary = new Endpoint(primaryLabel, () => OpenPool(definition.Provider, definition.Primary, name, primaryLabel));
        made.Add(primary);

        var replicas = new List<Replica>();
        foreach (var (address, weight) in definition.Replicas)
        {
            var label = $"replica {replicas.Count + 1} of '{name}'";
            var replica = new Replica(label, () => OpenPool(definition.Provider, address, name, label), weight, logger);
            made.Add(replica);
            replicas.Add(replica);
        }

        return new Source(name, primary, [.. replicas]);
    }

    private Database OpenPool(Provider provider, Address address, string sourceName, string label)
    {
        Func<string>? password = passwordOf is null ? null : () => passwordOf(sourceName);
        var database = address.Open(provider, password, label);

        // Each piece of advice is logged once for a pool, however many statements lead to it.
        var logged = new ConcurrentDictionary<string, bool>();
        database.Warn = advice =>
        {
            if (logged.TryAdd(advice, true))
            {
                LogAdvice(logger, label, advice);
            }
        };
        return database;
    }
}
