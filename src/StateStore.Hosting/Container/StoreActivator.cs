using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using StateStore.CompilerServices;

namespace StateStore.Hosting;

/// <summary>Constructor injection for one store class.</summary>
internal sealed class StoreActivator<[DynamicallyAccessedMembers(StoreServiceExtensions.Constructors)] TStore>
    where TStore : class, IStore
{
    private readonly bool _takesKey = HasParameter(parameter => parameter.IsDefined(typeof(ServiceKeyAttribute)));

    public TStore Create(IServiceProvider provider, object? key) =>
        ActivatorUtilities.CreateInstance<TStore>(provider, _takesKey && key is not null ? [key] : []);

    /// <summary>
    /// <c>ValidateOnBuild</c> can't see into the factory that a store is registered with. This shows it the constructor,
    /// under a service type that nobody resolves.
    /// </summary>
    public static ServiceDescriptor? DescribeForValidation(object? key, ServiceLifetime lifetime)
    {
        // The container would take these for mistakes: it knows neither the root scope nor which keys will be asked for.
        var takesRootScope = lifetime == ServiceLifetime.Singleton && HasParameter(parameter => parameter.ParameterType == typeof(StoreScope));
        return takesRootScope || key == KeyedService.AnyKey ? null : new ServiceDescriptor(typeof(IGeneratedStore), key, typeof(TStore), lifetime);
    }

    private static bool HasParameter(Predicate<ParameterInfo> matches) =>
        Array.Exists(typeof(TStore).GetConstructors(), constructor => Array.Exists(constructor.GetParameters(), matches));
}
