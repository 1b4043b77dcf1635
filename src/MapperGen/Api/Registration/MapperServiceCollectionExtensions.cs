using MapperGen.Api;
using MapperGen.Infrastructure;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;

namespace MapperGen;

/// <summary>Registers a context and mappers for dependency injection.</summary>
public static class MapperServiceCollectionExtensions
{
    [ThreadStatic]
    private static IServiceCollection? _creatingFor;

    /// <summary>Registers a <see cref="MapperContext"/> as a singleton. It uses the container's logging, interceptors, fill handlers, id generator and <see cref="TimeProvider"/>.</summary>
    public static IServiceCollection AddMapperGen(this IServiceCollection services, Action<MapperOptions> configure) =>
        services.AddMapperGen((_, options) => configure(options));

    /// <summary>Registers a <see cref="MapperContext"/> as a singleton, with settings that need other services.</summary>
    public static IServiceCollection AddMapperGen(this IServiceCollection services, Action<IServiceProvider, MapperOptions> configure) =>
        services.AddSingleton(provider => CreateOnce(services, options =>
            {
                ServiceDecorators.RequireAllApplied(services, ProjectRegistry.Decorators);
                ServiceLifetimes.RequireNoneScoped(services);
                UseRegisteredServices(options, provider);
                configure(provider, options);
            }));

    /// <summary>
    /// Registers, as singletons, the mappers of the application and of every project that it references.
    /// It also applies <see cref="TransactionalAttribute"/> and <see cref="DataSourceAttribute"/> to the services registered so far, so call it after them.
    /// </summary>
    public static IServiceCollection AddMappers(this IServiceCollection services)
    {
        foreach (var (type, create) in ProjectRegistry.Mappers)
        {
            services.TryAddSingleton(type, provider => create(provider.GetRequiredService<MapperContext>()));
        }

        ServiceDecorators.Of(services).Apply(services, ProjectRegistry.Decorators);
        return services;
    }

    private static void UseRegisteredServices(MapperOptions options, IServiceProvider provider)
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

        foreach (var interceptor in provider.GetServices<StatementInterceptor>())
        {
            options.UseInterceptor(interceptor);
        }

        options.UseTimeProvider(provider.GetService<TimeProvider>() ?? TimeProvider.System);
    }

    // The container cannot see a cycle that runs through a factory, and would hang.
    private static MapperContext CreateOnce(IServiceCollection services, Action<MapperOptions> configure)
    {
        if (_creatingFor == services)
        {
            throw new InvalidOperationException(
                "The MapperContext needs an interceptor, a fill handler or another service that itself needs the context or a mapper. Give that service an IServiceProvider, and ask for the mapper when it is used."
            );
        }

        var outer = _creatingFor;
        _creatingFor = services;
        try
        {
            var context = MapperContext.Create(configure);
            ServiceLifetimes.WarnOfSeveralContexts(services, context.Services.Executor.Logger);
            return context;
        }
        finally
        {
            _creatingFor = outer;
        }
    }
}
