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

    private ProjectRegistry(string project, IServiceCollection? services) => (_project, _services) = (project, services);

    /// <summary>Notes a project. Its <paramref name="list"/> is called when something in it is first needed.</summary>
    public static void Add(string project, Action<ProjectRegistry> list)
    {
        if (Projects.TryAdd(project, list))
        {
            MapRegistry.Defer(() => list(new ProjectRegistry(project, null)));
        }
    }

    /// <summary>Lists a map.</summary>
    public void AddMap<T>(Func<RowMap<T>> create)
    {
        if (_services is null)
        {
            MapRegistry.Add(_project, create);
        }
    }

    /// <summary>Lists a mapper.</summary>
    public void AddMapper<TMapper>(Func<MapperContext, TMapper> create)
        where TMapper : class => _services?.TryAddSingleton(provider => create(provider.GetRequiredService<MapperContext>()));

    internal static void AddMappersTo(IServiceCollection services)
    {
        foreach (var (project, list) in Projects)
        {
            list(new ProjectRegistry(project, services));
        }
    }
}
