using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace MapperGen.Api;

/// <summary>Finds registrations that the one context of a container cannot honour.</summary>
internal static partial class ServiceLifetimes
{
    /// <summary>Throws if a service that the context keeps is registered for each scope.</summary>
    public static void RequireNoneScoped(IServiceCollection services)
    {
        // The context takes every handler and interceptor, and of the others the last.
        var kept = RegistrationsOf<IFillHandler>(services)
            .Concat(RegistrationsOf<StatementInterceptor>(services))
            .Concat(RegistrationsOf<IIdGenerator>(services).TakeLast(1))
            .Concat(RegistrationsOf<TimeProvider>(services).TakeLast(1));
        if (kept.FirstOrDefault(service => service.Lifetime == ServiceLifetime.Scoped) is { } scoped)
        {
            throw new InvalidOperationException(
                $"{scoped.ImplementationType ?? scoped.ServiceType} is registered as a scoped {scoped.ServiceType}, "
                    + "but the MapperContext is a singleton and would use one instance for every scope. Register it with AddSingleton, "
                    + "and have it read what belongs to a request from IHttpContextAccessor or an AsyncLocal."
            );
        }
    }

    public static void WarnOfSeveralContexts(IServiceCollection services, ILogger logger)
    {
        var count = RegistrationsOf<MapperContext>(services).Count();
        if (count > 1)
        {
            LogSeveralContexts(logger, count);
        }
    }

    private static IEnumerable<ServiceDescriptor> RegistrationsOf<TService>(IServiceCollection services) =>
        services.Where(service => service.ServiceType == typeof(TService) && !service.IsKeyedService);

    [LoggerMessage(
        Level = LogLevel.Warning,
        Message = "A MapperContext is registered {Count} times, and every mapper uses the last. "
            + "Call AddMapperGen once, give each database a name in it, and choose one with [DataSource]."
    )]
    private static partial void LogSeveralContexts(ILogger logger, int count);
}
