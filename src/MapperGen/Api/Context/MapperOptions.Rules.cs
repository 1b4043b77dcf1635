using MapperGen.Metadata;
using MapperGen.Querying;

namespace MapperGen;

// The settings behind an entity's attributes.
public sealed partial class MapperOptions
{
    private readonly List<IFillHandler> _fillHandlers = [];
    private readonly List<(Type, Func<QueryModel>)> _filters = [];
    private readonly Dictionary<Type, Func<string, string>> _tableNames = [];
    private Func<TimeProvider, IIdGenerator>? _createIdGenerator;
    private Func<object?>? _tenant;
    private TimeProvider _clock = TimeProvider.System;

    /// <summary>Makes Snowflake ids for <see cref="IdType.AssignId"/>.</summary>
    /// <param name="workerId">From 0 to 1023, and different in every process that writes to the tables. In MyBatis-Plus's terms it is <c>datacenterId * 32 + workerId</c>.</param>
    public MapperOptions UseSnowflake(int workerId)
    {
        if (workerId is < 0 or >= Snowflake.Workers)
        {
            throw new ArgumentOutOfRangeException(nameof(workerId), workerId, "A worker id runs from 0 to 1023.");
        }

        _createIdGenerator = clock => new Snowflake(workerId, clock);
        return this;
    }

    /// <summary>Makes the ids for <see cref="IdType.AssignId"/> with a generator of your own.</summary>
    public MapperOptions UseIdGenerator(IIdGenerator generator)
    {
        ArgumentNullException.ThrowIfNull(generator);
        _createIdGenerator = _ => generator;
        return this;
    }

    /// <summary>Adds a fill handler. Where two offer a value to one member, the later wins.</summary>
    public MapperOptions UseFill(IFillHandler handler)
    {
        _fillHandlers.Add(handler ?? throw new ArgumentNullException(nameof(handler)));
        return this;
    }

    /// <summary>Says how to find the caller's tenant. It is asked for each statement on an entity with a <see cref="TenantIdAttribute"/>.</summary>
    public MapperOptions UseTenant(Func<object?> currentTenant)
    {
        _tenant = currentTenant ?? throw new ArgumentNullException(nameof(currentTenant));
        return this;
    }

    /// <summary>Adds conditions to every built-in read, update and delete of an entity. <paramref name="filter"/> is called for each statement.</summary>
    public MapperOptions UseFilter<T>(Action<QueryWrapper<T>> filter)
    {
        ArgumentNullException.ThrowIfNull(filter);
        _filters.Add((typeof(T), () => new QueryWrapper<T>().Func(filter).Model));
        return this;
    }

    /// <summary>Chooses an entity's table for each statement. <paramref name="choose"/> gets the mapped name, and must return a plain identifier.</summary>
    public MapperOptions UseTableName<T>(Func<string, string> choose)
    {
        _tableNames[typeof(T)] = choose ?? throw new ArgumentNullException(nameof(choose));
        return this;
    }

    /// <summary>Takes the times that MapperGen writes from <paramref name="clock"/>.</summary>
    public MapperOptions UseTimeProvider(TimeProvider clock)
    {
        _clock = clock ?? throw new ArgumentNullException(nameof(clock));
        return this;
    }

    private EntityRules BuildRules() =>
        new(
            new NewKeys(_createIdGenerator?.Invoke(_clock), _clock),
            new Filler([.. _fillHandlers], _clock),
            new Tenants(_tenant),
            new RowFilters([.. _filters]),
            new TableNames(new(_tableNames)),
            _clock
        );
}
