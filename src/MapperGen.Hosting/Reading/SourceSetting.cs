using MapperGen.Execution;
using MapperGen.Providers;

namespace MapperGen.Hosting;

/// <summary>One source as the configuration gives it. It is no record, so that nothing prints its password by accident.</summary>
internal sealed class SourceSetting(string name, Provider provider, List<(string ConnectionString, int Weight)> primaryAndReplicas)
{
    public string Name => name;

    private Provider Provider => provider;

    private List<(string ConnectionString, int Weight)> Servers => primaryAndReplicas;

    public bool IsSameAs(SourceSetting? other) => other is not null && other.Provider == Provider && other.Servers.SequenceEqual(Servers);

    public SourceDefinition ToDefinition()
    {
        var definition = new SourceDefinition(Name, Provider, new Address(Servers[0].ConnectionString));
        definition.Replicas.AddRange(Servers.Skip(1).Select(replica => (new Address(replica.ConnectionString), replica.Weight)));
        return definition;
    }
}
