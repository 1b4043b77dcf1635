using System.Collections.Concurrent;
using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>One mapper's entity in one context: where every built-in statement starts.</summary>
internal sealed class MappedTable<T>(ContextServices services, EntityMap<T> map, string mapper)
{
    private readonly ConcurrentDictionary<(string Method, StatementKind Kind), Statement> _statements = new();

    public ContextServices Services => services;

    public EntityMap<T> Map => map;

    public Call Route(string method, StatementKind kind) => services.Executor.Route(
        _statements.GetOrAdd((method, kind), static (key, mapper) => new Statement($"{mapper}.{key.Method}", key.Kind), mapper));

    public QueryScope NewScope(Call call) => new(call.NewSql(), services.Rules);
}
