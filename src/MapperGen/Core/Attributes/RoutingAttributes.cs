namespace MapperGen;

/// <summary>
/// Chooses the data source for a mapper or one of its statements. On a service's interface or its methods,
/// it opens a scope around each call, through a decorator that <c>AddMappers</c> registers.
/// </summary>
/// <param name="name">The source. Leave it out to ask only for <see cref="Primary"/>.</param>
[AttributeUsage(AttributeTargets.Interface | AttributeTargets.Method)]
public sealed class DataSourceAttribute(string? name = null) : Attribute
{
    /// <summary>The source.</summary>
    public string? Name => name;

    /// <summary>True to keep reads off the replicas.</summary>
    public bool Primary { get; set; }
}

/// <summary>Chooses the data source for this project's mappers, where no attribute, scope or router does. The longest namespace that fits wins.</summary>
/// <param name="name">The source.</param>
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
public sealed class DefaultDataSourceAttribute(string name) : Attribute
{
    /// <summary>The source.</summary>
    public string Name => name;

    /// <summary>Confines it to the mappers in this namespace and those below it.</summary>
    public string? Namespace { get; set; }
}

/// <summary>Marks the entity member, or the parameter of a hand-written statement, whose value a router gets as <see cref="RouteRequest.ShardKey"/>.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class ShardKeyAttribute : Attribute;
