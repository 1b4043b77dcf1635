using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Querying;

namespace MapperGen.Operations;

/// <summary>What a context lends to a mapper.</summary>
internal sealed record ContextServices(Executor Executor, EntityRules Rules, PageLimits Paging)
{
    public Binding Binding { get; init; } = new();

    public Call Route(Statement statement, IReadOnlyList<object?>? shardKeys = null) => Executor.Route(statement, Binding, shardKeys);
}
