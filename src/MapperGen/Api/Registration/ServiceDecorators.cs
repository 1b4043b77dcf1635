using Microsoft.Extensions.DependencyInjection;

namespace MapperGen.Api;

/// <summary>Puts generated decorators in front of a container's services. Each service stays registered under a private key, with its own lifetime.</summary>
internal sealed class ServiceDecorators
{
    private readonly HashSet<ServiceDescriptor> _done = [];

    /// <summary>One for each container, so that a second <c>AddMappers</c> decorates only what is new.</summary>
    public static ServiceDecorators Of(IServiceCollection services)
    {
        if (Find(services) is not { } decorators)
        {
            decorators = new ServiceDecorators();
            services.AddSingleton(decorators);
        }

        return decorators;
    }

    /// <summary>Throws if a service's attributes would have no effect.</summary>
    public static void RequireAllApplied(
        IServiceCollection services,
        IReadOnlyDictionary<Type, Func<object, MapperContext, object>> factories
    )
    {
        var decorators = Find(services);
        var missed = services.FirstOrDefault(service => factories.ContainsKey(service.ServiceType) && decorators?.IsDone(service) != true);
        if (missed is not null)
        {
            throw new InvalidOperationException(
                $"The [Transactional] and [DataSource] of {missed.ServiceType} would have no effect, because it was not registered before AddMappers. Call AddMappers after the last such service."
            );
        }
    }

    public void Apply(IServiceCollection services, IReadOnlyDictionary<Type, Func<object, MapperContext, object>> factories)
    {
        // The registrations that this loop adds are not looked at.
        var count = services.Count;
        for (var index = 0; index < count; index++)
        {
            var service = services[index];
            if (!IsDone(service) && factories.TryGetValue(service.ServiceType, out var decorate))
            {
                var inner = Rekey(service, new object());
                services.Add(inner);
                services[index] = new ServiceDescriptor(
                    service.ServiceType,
                    service.ServiceKey,
                    (provider, _) =>
                        decorate(
                            provider.GetRequiredKeyedService(inner.ServiceType, inner.ServiceKey),
                            provider.GetRequiredService<MapperContext>()
                        ),
                    service.Lifetime
                );
                _done.Add(services[index]);
            }
        }
    }

    private static ServiceDecorators? Find(IServiceCollection services) =>
        (ServiceDecorators?)services.FirstOrDefault(service => service.ServiceType == typeof(ServiceDecorators))?.ImplementationInstance;

    // As an object, so that nothing that lists the interface's registrations can get past the decorator.
    private static ServiceDescriptor Rekey(ServiceDescriptor service, object key)
    {
        var instance = service.IsKeyedService ? service.KeyedImplementationInstance : service.ImplementationInstance;
        if (instance is not null)
        {
            return new ServiceDescriptor(typeof(object), key, instance);
        }

        var type = service.IsKeyedService ? service.KeyedImplementationType : service.ImplementationType;
        if (type is not null)
        {
            return new ServiceDescriptor(typeof(object), key, type, service.Lifetime);
        }

        return new ServiceDescriptor(typeof(object), key, (provider, _) => Create(provider), service.Lifetime);

        object Create(IServiceProvider provider) =>
            service.IsKeyedService
                ? service.KeyedImplementationFactory!(provider, service.ServiceKey)
                : service.ImplementationFactory!(provider);
    }

    private bool IsDone(ServiceDescriptor service) => _done.Contains(service);
}
