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
        var (sources, made) = (new List<Source>(), new List<Endpoint>());
        try
        {
            foreach (var definition in definitions)
            {
                var name = definition.Name ?? defaultName;
                sources.Add(
                    sources.Exists(source => source.IsNamed(name))
                        ? throw new ArgumentException(
                            $"Two data sources are named '{name}'. Give each a name of its own, as in UseSqlite(connectionString, name: \"two\")."
                        )
                        : Create(definition, name, made)
                );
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

    private Source Create(SourceDefinition definition, string name, List<Endpoint> made)
    {
        Func<Database> Opener(Address address, string label) =>
            () =>
            {
                var database = address.Open(definition.Provider, passwordOf is null ? null : () => passwordOf(name), label);
                var given = new ConcurrentDictionary<string, bool>();
                database.Warn = advice =>
                {
                    if (given.TryAdd(advice, true))
                    {
                        LogAdvice(logger, label, advice);
                    }
                };
                return database;
            };

        var (start, primary) = (made.Count, $"data source '{name}'");
        made.Add(new Endpoint(primary, Opener(definition.Primary, primary)));
        foreach (var (address, weight) in definition.Replicas)
        {
            var label = $"replica {made.Count - start} of '{name}'";
            made.Add(new Replica(label, Opener(address, label), weight, logger));
        }

        return new Source(name, made[start], [.. made.Skip(start).OfType<Replica>()]);
    }
}
