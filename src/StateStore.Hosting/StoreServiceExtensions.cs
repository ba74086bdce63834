using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection.Extensions;
using StateStore;
using StateStore.Hosting;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds stores to a dependency injection container.</summary>
/// <remarks>
/// A store that a store's constructor creates joins its scope, and one that an injected service creates does not. Transient stores are not in
/// <see cref="StoreScope.Stores"/>, so they can be collected. Looking up a registered store there creates it, and a lookup by a name that no existing
/// store has creates them all. <c>ValidateOnBuild</c> skips factories, <c>AnyKey</c> stores and singletons that take a <see cref="StoreScope"/>. When a
/// scope ends, a store's own <c>Dispose</c> may run before its last save.
/// </remarks>
public static class StoreServiceExtensions
{
    internal const DynamicallyAccessedMemberTypes Constructors = DynamicallyAccessedMemberTypes.PublicConstructors;

    /// <summary>
    /// Gives the container a root <see cref="StoreScope"/> for its singleton stores, and each of its scopes a child of that one.
    /// It can be called more than once, and <c>AddStore</c> calls it too.
    /// </summary>
    public static IServiceCollection AddStateStore(this IServiceCollection services, Action<StateStoreOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        services.TryAddSingleton(provider => new StoreHost(provider));
        services.TryAddScoped(provider => provider.GetRequiredService<StoreHost>().CreateScope(provider));
        services.TryAddScoped(provider => ContainerScope.Of(provider).Scope);
        services.TryAddTransient(provider => new ScopeCloser(ContainerScope.Of(provider)));
        configure?.Invoke(new StateStoreOptions(services));
        return services;
    }

    /// <summary>Adds a scoped store whose constructor takes services. It replaces an earlier <c>AddStore</c> of that type.</summary>
    public static IServiceCollection AddStore<[DynamicallyAccessedMembers(Constructors)] TStore>(
        this IServiceCollection services,
        Action<StoreOptions<TStore>>? configure = null)
        where TStore : class, IStore => services.AddStore(ServiceLifetime.Scoped, configure);

    /// <summary>Adds a store whose constructor takes services. It replaces an earlier <c>AddStore</c> of that type.</summary>
    public static IServiceCollection AddStore<[DynamicallyAccessedMembers(Constructors)] TStore>(
        this IServiceCollection services,
        ServiceLifetime lifetime,
        Action<StoreOptions<TStore>>? configure = null)
        where TStore : class, IStore => AddByConstructor(services, key: null, lifetime, configure);

    /// <summary>Adds a store that a factory constructs. It replaces an earlier <c>AddStore</c> of that type.</summary>
    [OverloadResolutionPriority(1)]
    public static IServiceCollection AddStore<TStore>(
        this IServiceCollection services,
        Func<IServiceProvider, TStore> factory,
        ServiceLifetime lifetime = ServiceLifetime.Scoped,
        Action<StoreOptions<TStore>>? configure = null)
        where TStore : class, IStore
    {
        ArgumentNullException.ThrowIfNull(factory);
        return Add(services, key: null, lifetime, (provider, _) => factory(provider), configure, check: null);
    }

    /// <summary>
    /// Adds a store under a key, or one for each key asked for if the key is <see cref="KeyedService.AnyKey"/>.
    /// A constructor parameter marked <see cref="ServiceKeyAttribute"/> gets the key.
    /// </summary>
    public static IServiceCollection AddKeyedStore<[DynamicallyAccessedMembers(Constructors)] TStore>(
        this IServiceCollection services,
        object key,
        ServiceLifetime lifetime = ServiceLifetime.Scoped,
        Action<StoreOptions<TStore>>? configure = null)
        where TStore : class, IStore
    {
        ArgumentNullException.ThrowIfNull(key);
        return AddByConstructor(services, key, lifetime, configure);
    }

    /// <summary>Adds a store under a key, or one for each key asked for if the key is <see cref="KeyedService.AnyKey"/>. The factory gets the key.</summary>
    public static IServiceCollection AddKeyedStore<TStore>(
        this IServiceCollection services,
        object key,
        Func<IServiceProvider, object, TStore> factory,
        ServiceLifetime lifetime = ServiceLifetime.Scoped,
        Action<StoreOptions<TStore>>? configure = null)
        where TStore : class, IStore
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(factory);
        return Add(services, key, lifetime, (provider, key) => factory(provider, key!), configure, check: null);
    }

    /// <summary>The store scope of a container scope. For the root provider, which singleton services get, it is the scope of the singleton stores.</summary>
    public static StoreScope GetStoreScope(this IServiceProvider provider)
    {
        ArgumentNullException.ThrowIfNull(provider);
        return ContainerScope.Of(provider).Scope;
    }

    private static IServiceCollection AddByConstructor<[DynamicallyAccessedMembers(Constructors)] TStore>(
        IServiceCollection services,
        object? key,
        ServiceLifetime lifetime,
        Action<StoreOptions<TStore>>? configure)
        where TStore : class, IStore =>
        Add(services, key, lifetime, new StoreActivator<TStore>().Create, configure, StoreActivator<TStore>.DescribeForValidation(key, lifetime));

    private static IServiceCollection Add<TStore>(
        IServiceCollection services,
        object? key,
        ServiceLifetime lifetime,
        Func<IServiceProvider, object?, TStore> factory,
        Action<StoreOptions<TStore>>? configure,
        ServiceDescriptor? check)
        where TStore : class, IStore
    {
        services.AddStateStore();
        var registration = new StoreRegistration(typeof(TStore), key, lifetime, factory);
        configure?.Invoke(new StoreOptions<TStore>(services, registration));
        registration.AddTo(services, check);
        return services;
    }
}
