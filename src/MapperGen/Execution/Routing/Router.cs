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
    public IDisposable Use(string? name, bool primary) =>
        _scope.Use(new SourceChoice { Name = name ?? _scope.Value?.Name, Primary = primary || _scope.Value is { Primary: true } });

    public (string Name, bool Primary) Choose(Statement statement, SourceChoice? mapper, Type? entity, IReadOnlyList<object?>? shardKeys)
    {
        var (method, scope) = (statement.Source, _scope.Value);
        return (
            method?.Name ?? mapper?.Name ?? scope?.Name ?? Ask(statement, entity, shardKeys, mapper?.Default ?? sources.Default.Name),
            method is { Primary: true } || mapper is { Primary: true } || scope is { Primary: true }
        );
    }

    private string Ask(Statement statement, Type? entity, IReadOnlyList<object?>? shardKeys, string fallback)
    {
        if (custom is null)
        {
            return fallback;
        }

        string? first = null;
        foreach (var key in shardKeys is [_, ..] ? shardKeys.Distinct() : [null])
        {
            var name = custom(new RouteRequest(statement, entity, key, tenant)) ?? fallback;
            if (!SourceTable.Names.Equals(name, first ??= name))
            {
                throw new DataSourceException(
                    $"{statement.Id} has shard keys for both '{first}' and '{name}', and a statement runs on one source. Group them by source, and make a call for each."
                );
            }
        }

        return first!;
    }
}
