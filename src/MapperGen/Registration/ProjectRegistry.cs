using System.Collections.Concurrent;
using System.ComponentModel;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace MapperGen.Infrastructure;

/// <summary>Where each project's generated code lists its maps and mappers, so that nothing has to search for them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ProjectRegistry
{
    private static readonly ConcurrentDictionary<string, Action<ProjectRegistry>> Projects = new();

    private readonly string _project;
    private readonly IServiceCollection? _services;
    private readonly List<Func<MapperContext, object>>? _factories;

    private ProjectRegistry(string project, IServiceCollection? services = null, List<Func<MapperContext, object>>? factories = null) =>
        (_project, _services, _factories) = (project, services, factories);

    /// <summary>Notes a project. Its <paramref name="list"/> is called when something in it is first needed.</summary>
    public static void Add(string project, Action<ProjectRegistry> list)
    {
        if (Projects.TryAdd(project, list))
        {
            MapRegistry.Defer(() => list(new ProjectRegistry(project)));
        }
    }

    /// <summary>Lists a map.</summary>
    public void AddMap<T>(Func<RowMap<T>> create)
    {
        if (_services is null && _factories is null)
        {
            MapRegistry.Add(_project, create);
        }
    }

    /// <summary>Lists a mapper.</summary>
    public void AddMapper<TMapper>(Func<MapperContext, TMapper> create)
        where TMapper : class
    {
        _services?.TryAddSingleton(provider => create(provider.GetRequiredService<MapperContext>()));
        _factories?.Add(create);
    }

    /// <summary>The way to create each mapper of each project.</summary>
    internal static List<Func<MapperContext, object>> MapperFactories()
    {
        var factories = new List<Func<MapperContext, object>>();
        foreach (var (project, list) in Projects)
        {
            list(new ProjectRegistry(project, factories: factories));
        }

        return factories;
    }

    internal static void AddMappersTo(IServiceCollection services)
    {
        foreach (var (project, list) in Projects)
        {
            list(new ProjectRegistry(project, services));
        }
    }
}
