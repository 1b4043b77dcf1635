using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>What a router is told about a statement.</summary>
public sealed class RouteRequest
{
    private readonly Statement _statement;
    private readonly Func<object?> _tenant;

    internal RouteRequest(Statement statement, Type? entityType, object? shardKey, Func<object?> tenant)
    {
        _statement = statement;
        EntityType = entityType;
        ShardKey = shardKey;
        _tenant = tenant;
    }

    /// <summary>The mapper and the method, as <c>IUserMapper.SelectById</c>.</summary>
    public string StatementId => _statement.Id;

    /// <summary>Whether it is a select.</summary>
    public bool IsRead => _statement.Kind == StatementKind.Select;

    /// <summary>The mapper's entity, if it has one.</summary>
    public Type? EntityType { get; }

    /// <summary>The value of the member or parameter marked <see cref="ShardKeyAttribute"/>. Null if the statement is not confined to known values of it.</summary>
    public object? ShardKey { get; }

    /// <summary>The current tenant, if there is one.</summary>
    public object? Tenant => _tenant();
}
