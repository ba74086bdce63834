using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace StateStore.Hosting;

/// <summary>What applies to all the stores of a container.</summary>
public sealed class StateStoreOptions
{
    internal StateStoreOptions(IServiceCollection services) => Services = services;

    /// <summary>The services being set up, for extension methods that need to add their own.</summary>
    public IServiceCollection Services { get; }

    /// <summary>
    /// Adds a middleware that the container constructs, inside those already added. It runs once for each action of every store.
    /// A singleton store belongs to no container scope, so for its actions scoped middleware comes from a scope that lasts for that action.
    /// </summary>
    /// <param name="lifetime">Its lifetime, unless the type is registered as a service elsewhere.</param>
    public StateStoreOptions Use<[DynamicallyAccessedMembers(StoreServiceExtensions.Constructors)] TMiddleware>(ServiceLifetime lifetime = ServiceLifetime.Scoped)
        where TMiddleware : class, IActionMiddleware
    {
        Services.TryAdd(new ServiceDescriptor(typeof(TMiddleware), typeof(TMiddleware), lifetime));
        return ConfigureRootScope(root =>
        {
            var isSingleton = Services.LastOrDefault(service => service.ServiceType == typeof(TMiddleware) && !service.IsKeyedService)
                is { Lifetime: ServiceLifetime.Singleton };
            root.Use(new ServiceMiddleware(typeof(TMiddleware), isSingleton, ContainerScope.Nearest(root)));
        });
    }

    /// <summary>Adds one middleware instance for all stores, inside those already added.</summary>
    public StateStoreOptions Use(IActionMiddleware middleware)
    {
        ArgumentNullException.ThrowIfNull(middleware);
        return ConfigureRootScope(root => root.Use(middleware));
    }

    /// <inheritdoc cref="Use(IActionMiddleware)"/>
    /// <param name="middleware">Calls <c>next</c> to go on, and may act before and after.</param>
    /// <param name="name">What error messages call it. The default is its source text.</param>
    public StateStoreOptions Use(Func<ActionContext, ActionStep, ValueTask> middleware, [CallerArgumentExpression(nameof(middleware))] string? name = null) =>
        Use(ActionMiddleware.Create(middleware, name));

    /// <summary>Sets up the scope of the singleton stores, before it has any. The other scopes inherit its middleware and settings.</summary>
    /// <param name="configure">Finds services in <see cref="StoreScope.Services"/>, but must not resolve stores.</param>
    public StateStoreOptions ConfigureRootScope(Action<StoreScope> configure) => AddSetup(configure, isForRoot: true);

    /// <summary>Sets up the store scope of each container scope, such as a request or a circuit, before it has any stores.</summary>
    /// <inheritdoc cref="ConfigureRootScope"/>
    public StateStoreOptions ConfigureScopes(Action<StoreScope> configure) => AddSetup(configure, isForRoot: false);

    private StateStoreOptions AddSetup(Action<StoreScope> configure, bool isForRoot)
    {
        ArgumentNullException.ThrowIfNull(configure);
        Services.AddSingleton(new ScopeSetup(configure, isForRoot));
        return this;
    }
}
