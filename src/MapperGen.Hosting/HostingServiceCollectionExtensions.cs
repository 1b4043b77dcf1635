using MapperGen.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace MapperGen;

/// <summary>Ties a context to a host: its configuration, its start and its health checks.</summary>
public static class HostingServiceCollectionExtensions
{
    /// <summary>Registers a <see cref="MapperContext"/> whose sources and settings come from configuration, are checked when the host starts, and follow each reload.</summary>
    /// <param name="services">The container.</param>
    /// <param name="configuration">What holds the sections <c>MapperGen</c> and <c>ConnectionStrings</c>.</param>
    /// <param name="configure">Adds the providers that the configuration may name, as in <c>o => o.AddPostgreSql()</c>, and any other options.</param>
    public static IServiceCollection AddMapperGen(
        this IServiceCollection services,
        IConfiguration configuration,
        Action<MapperOptions> configure
    )
    {
        ArgumentNullException.ThrowIfNull(configure);
        return services.AddMapperGen(configuration, (_, options) => configure(options));
    }

    /// <inheritdoc cref="AddMapperGen(IServiceCollection, IConfiguration, Action{MapperOptions})"/>
    public static IServiceCollection AddMapperGen(
        this IServiceCollection services,
        IConfiguration configuration,
        Action<IServiceProvider, MapperOptions> configure
    )
    {
        ArgumentNullException.ThrowIfNull(configuration);
        ArgumentNullException.ThrowIfNull(configure);
        return services
            .AddMapperGenHostedService()
            .AddMapperGen(
                (provider, options) =>
                {
                    configure(provider, options);
                    FirstReading.Bind(options, configuration);
                }
            );
    }

    /// <summary>Creates a context that is set up in code when the host starts, so that its mistakes stop the start, and starts its recovery of distributed transactions.</summary>
    public static IServiceCollection AddMapperGenHostedService(this IServiceCollection services) =>
        services.AddHostedService<ContextStarter>();

    /// <summary>Fails if a primary does not answer. It is degraded by a dead replica, a rejected setting or a transaction in doubt.</summary>
    public static IHealthChecksBuilder AddMapperGen(
        this IHealthChecksBuilder builder,
        string name = "mappergen",
        HealthStatus? failureStatus = null,
        IEnumerable<string>? tags = null
    ) =>
        builder.Add(
            new HealthCheckRegistration(
                name,
                provider => new ContextHealthCheck(provider.GetRequiredService<MapperContext>()),
                failureStatus,
                tags
            )
        );
}
