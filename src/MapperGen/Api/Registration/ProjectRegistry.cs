using System.Collections.Concurrent;
using System.ComponentModel;
using MapperGen.Metadata;
using MapperGen.Sql;

namespace MapperGen.Infrastructure;

/// <summary>Where each project's generated code lists its maps, mappers and decorators, so that nothing has to search for them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ProjectRegistry
{
    private static readonly ConcurrentDictionary<string, Lazy<ProjectRegistry>> Projects = new();

    private readonly string _project;
    private readonly List<(Type Type, Func<MapperContext, object> Create)> _mappers = [];
    private readonly Dictionary<Type, Func<object, MapperContext, object>> _decorators = [];

    private ProjectRegistry(string project, Action<ProjectRegistry> list)
    {
        _project = project;
        list(this);
    }

    /// <summary>Each mapper of each project, and the way to create it.</summary>
    internal static IEnumerable<(Type Type, Func<MapperContext, object> Create)> Mappers =>
        Projects.Values.SelectMany(project => project.Value._mappers);

    /// <summary>For each service interface, the way to put its decorator around a service.</summary>
    internal static Dictionary<Type, Func<object, MapperContext, object>> Decorators =>
        new(Projects.Values.SelectMany(project => project.Value._decorators));

    /// <summary>Notes a project. Its <paramref name="list"/> is called when something in it is first needed.</summary>
    public static void Add(string project, Action<ProjectRegistry> list)
    {
        var registry = new Lazy<ProjectRegistry>(() => new ProjectRegistry(project, list));
        if (Projects.TryAdd(project, registry))
        {
            MapRegistry.Defer(() => _ = registry.Value);
        }
    }

    /// <summary>Notes a column whose values are never shown.</summary>
    public static void AddSensitive(string table, string column) => SensitiveColumns.Add(table, column);

    /// <summary>Notes that an entity's member has its own way to store an enum.</summary>
    public static void AddMemberCodec(Codec codec) => SharedCodecs.Propose(codec);

    /// <summary>Lists a map.</summary>
    public void AddMap<T>(Func<RowMap<T>> create) => MapRegistry.Add(_project, create);

    /// <summary>Lists a mapper.</summary>
    public void AddMapper<TMapper>(Func<MapperContext, TMapper> create)
        where TMapper : class => _mappers.Add((typeof(TMapper), create));

    /// <summary>Lists the decorator of a service's interface.</summary>
    public void AddDecorator<TService>(Func<TService, MapperContext, TService> decorate)
        where TService : class => _decorators[typeof(TService)] = (service, context) => decorate((TService)service, context);
}
