using MapperGen.Infrastructure;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace MapperGen;

/// <summary>Registers a context and mappers for dependency injection.</summary>
public static class MapperServiceCollectionExtensions
{
    /// <summary>Registers a <see cref="MapperContext"/> as a singleton. It uses the container's logging, fill handlers, id generator and <see cref="TimeProvider"/>.</summary>
    public static IServiceCollection AddMapperGen(this IServiceCollection services, Action<MapperOptions> configure) =>
        services.AddMapperGen((_, options) => configure(options));

    /// <summary>Registers a <see cref="MapperContext"/> as a singleton, with settings that need other services.</summary>
    public static IServiceCollection AddMapperGen(this IServiceCollection services, Action<IServiceProvider, MapperOptions> configure) =>
        services.AddSingleton(provider => MapperContext.Create(options =>
        {
            if (provider.GetService<ILoggerFactory>() is { } loggerFactory)
            {
                options.UseLoggerFactory(loggerFactory);
            }

            if (provider.GetService<IIdGenerator>() is { } generator)
            {
                options.UseIdGenerator(generator);
            }

            foreach (var handler in provider.GetServices<IFillHandler>())
            {
                options.UseFill(handler);
            }

            configure(provider, options.UseTimeProvider(provider.GetService<TimeProvider>() ?? TimeProvider.System));
        }));

    /// <summary>Registers, as singletons, the mappers of the application and of every project that it references.</summary>
    public static IServiceCollection AddMappers(this IServiceCollection services)
    {
        ProjectRegistry.AddMappersTo(services);
        return services;
    }
}
