using MapperGen.Infrastructure;

namespace MapperGen.Metadata;

/// <summary>Finds the generated map of a type that is named only by a type argument, as in <c>db.Query&lt;T&gt;</c>.</summary>
internal static class MapRegistry
{
    private static readonly Lock Loading = new();
    private static readonly Lock Adding = new();
    private static readonly Queue<Action> Unloaded = [];
    private static readonly List<Func<RowMap>> All = [];

    /// <summary>How many maps are listed. It only grows.</summary>
    public static int Count => All.Count;

    /// <summary>Notes a project's maps, which are not listed until one is asked for.</summary>
    public static void Defer(Action addMaps)
    {
        lock (Loading)
        {
            Unloaded.Enqueue(addMaps);
        }
    }

    public static void Add<T>(string project, Func<RowMap<T>> create)
    {
        // Taking Loading here could deadlock: its holder may be waiting for the project that this thread is listing.
        lock (Adding)
        {
            Of<T>.Maps = [.. Of<T>.Maps, (project, create)];
            All.Add(create);
        }
    }

    /// <summary>If several projects map <typeparamref name="T"/>, the one that also made <paramref name="near"/> is preferred.</summary>
    public static RowMap<T> Get<T>(RowMap? near = null)
    {
        if (Of<T>.BuiltIn is { } builtIn)
        {
            return builtIn;
        }

        LoadProjects();
        var maps = Of<T>.Maps;
        if (maps.Length == 0)
        {
            throw new InvalidOperationException(
                $"{typeof(T)} has no generated reader. Mark it [Projection], or [TableName] if it has a table."
            );
        }

        var preferred = Array.FindIndex(maps, map => map.Project == near?.Table?.Project);
        var chosen = preferred >= 0 ? maps[preferred] : maps[0];
        return chosen.Create();
    }

    public static RowMap<T> GetEntity<T>(RowMap? near)
    {
        var map = Get<T>(near);
        if (map.Table is null)
        {
            throw new InvalidOperationException($"{typeof(T)} has no table. Mark it [TableName], or give it a mapper.");
        }

        return map;
    }

    /// <summary>The map of every entity in every project.</summary>
    public static IEnumerable<RowMap> Entities()
    {
        LoadProjects();
        lock (Adding)
        {
            return All.ToArray().Select(create => create()).Where(map => map.Table is not null);
        }
    }

    private static void LoadProjects()
    {
        lock (Loading)
        {
            while (Unloaded.TryDequeue(out var addMaps))
            {
                addMaps();
            }
        }
    }

    private static class Of<T>
    {
        public static readonly RowMap<T>? BuiltIn = RowMaps.BuiltIn<T>();

        public static volatile (string Project, Func<RowMap<T>> Create)[] Maps = [];
    }
}
