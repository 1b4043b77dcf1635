using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MapperGen.Api;
using MapperGen.Core;
using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>Reaches any entity that has a mapper, without being handed one. Tell it the context with <see cref="Use"/> or <see cref="Default"/>.</summary>
public static partial class Db
{
    private static readonly Ambient<MapperContext> Scoped = new();
    private static readonly ConditionalWeakTable<MapperContext, ConcurrentDictionary<Type, object>> MappersByContext = [];

    /// <summary>The context for the whole process, where no <see cref="Use"/> gives one. Tests that run in parallel should leave it unset.</summary>
    public static MapperContext? Default { get; set; }

    /// <summary>The context that calls here go to.</summary>
    public static MapperContext Context =>
        Scoped.Value
        ?? Default
        ?? throw new InvalidOperationException("Db has no context. Set Db.Default at start-up, or work inside using (Db.Use(context)).");

    /// <summary>Uses <paramref name="context"/>, across <c>await</c>, until the result is disposed.</summary>
    public static IDisposable Use(MapperContext context) => Scoped.Use(context ?? throw new ArgumentNullException(nameof(context)));

    /// <summary>The entity's mapper.</summary>
    public static IBaseMapper<T, TKey> Mapper<T, TKey>() =>
        Writes<T>() as IBaseMapper<T, TKey>
        ?? throw new ArgumentException($"The key of {typeof(T)} is not a {typeof(TKey)}. Give the type that its mapper declares.");

    internal static IReadMapper<T> Reads<T>() =>
        (IReadMapper<T>)MappersByContext.GetOrCreateValue(Context).GetOrAdd(typeof(T), static (_, context) => Find<T>(context), Context);

    private static IKeylessWrites<T> Writes<T>() =>
        Reads<T>() as IKeylessWrites<T>
        ?? throw new InvalidOperationException($"{typeof(T)} has only a mapper that reads. Derive it from IBaseMapper.");

    private static ReadMapper<T> Find<T>(MapperContext context)
    {
        var mappers = ProjectRegistry.Mappers.Select(mapper => mapper.Create(context)).OfType<ReadMapper<T>>().ToList();
        return mappers.DistinctBy(mapper => mapper.Map).Count() switch
        {
            0 => throw new InvalidOperationException(
                $"{typeof(T)} has no mapper. Declare a [Mapper] interface that derives from IBaseMapper<{typeof(T)}, TKey>."
            ),
            1 => mappers.Find(mapper => mapper is IKeylessWrites<T>) ?? mappers[0],
            _ => throw new InvalidOperationException(
                $"Several projects map {typeof(T)}, each in its own way. Mark it [TableName] in its own project, or call a mapper."
            ),
        };
    }
}
