using Microsoft.Extensions.DependencyInjection;

namespace StateStore.Hosting;

/// <summary>Supplies a store's dependencies while it is being constructed inside its scope.</summary>
internal sealed class DependencyProvider(IServiceProvider services, StoreScope scope) : IKeyedServiceProvider
{
    public object? GetService(Type serviceType)
    {
        using var outside = Construction.In(scope: null);
        return serviceType == typeof(StoreScope) ? scope : services.GetService(serviceType);
    }

    public object? GetKeyedService(Type serviceType, object? serviceKey)
    {
        using var outside = Construction.In(scope: null);
        return services.GetKeyedService(serviceType, serviceKey);
    }

    public object GetRequiredKeyedService(Type serviceType, object? serviceKey)
    {
        using var outside = Construction.In(scope: null);
        return services.GetRequiredKeyedService(serviceType, serviceKey);
    }
}
