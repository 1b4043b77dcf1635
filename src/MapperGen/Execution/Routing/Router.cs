using MapperGen.Core;
using MapperGen.Infrastructure;

namespace MapperGen.Execution;

/// <summary>Names the source for a statement. The innermost choice wins: method, mapper, scope, the user's router, namespace, default.</summary>
internal sealed class Router(SourceTable sources, Func<RouteRequest, string?>? custom, Func<object?> tenant)
{
    private readonly Ambient<SourceChoice> _scope = new();

    /// <summary>Whether shard keys are worth working out.</summary>
    public bool IsCustom => custom is not null;

    public object? Tenant => tenant();

    /// <summary>The source for work that is no statement.</summary>
    public string Current => _scope.Value?.Name ?? sources.Default.Name;

    /// <summary>Starts a scope. It keeps what it does not say from the scope around it.</summary>
    public IDisposable Use(string? name, bool primary)
    {
        var outer = _scope.Value;
        return _scope.Use(new SourceChoice { Name = name ?? outer?.Name, Primary = primary || outer is { Primary: true } });
    }

    /// <summary>The name of the statement's source, and whether its reads must avoid the replicas.</summary>
    public (string Name, bool Primary) Choose(Statement statement, SourceChoice? mapper, Type? entity, IReadOnlyList<object?>? shardKeys)
    {
        var method = statement.Source;
        var scope = _scope.Value;
        var name = method?.Name ?? mapper?.Name ?? scope?.Name;
        name ??= AskCustomRouter(statement, entity, shardKeys, fallback: mapper?.Default ?? sources.Default.Name);

        // Any level can ask for the primary, and none can take that back.
        var needsPrimary = method is { Primary: true } || mapper is { Primary: true } || scope is { Primary: true };
        return (name, needsPrimary);
    }

    /// <summary>Asks once for each distinct shard key, or once without a key. All the answers must agree.</summary>
    private string AskCustomRouter(Statement statement, Type? entity, IReadOnlyList<object?>? shardKeys, string fallback)
    {
        if (custom is null)
        {
            return fallback;
        }

        string? first = null;
        foreach (var key in shardKeys is [_, ..] ? shardKeys.Distinct() : [null])
        {
            var name = custom(new RouteRequest(statement, entity, key, tenant)) ?? fallback;
            first ??= name;
            if (!SourceTable.Names.Equals(name, first))
            {
                throw new DataSourceException(
                    $"{statement.Id} has shard keys for both '{first}' and '{name}', and a statement runs on one source. Group them by source, and make a call for each."
                );
            }
        }

        return first!;
    }
}
