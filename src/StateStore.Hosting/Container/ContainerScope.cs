using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.Extensions.DependencyInjection;

namespace StateStore.Hosting;

/// <summary>Ties a store scope to a container scope, or to the container's root.</summary>
internal sealed class ContainerScope : IStoreSupplier, IDisposable
{
    private readonly HashSet<StoreRegistration> _transientsSeen = [];
    private ConcurrentDictionary<Type, IActionMiddleware>? _middleware;
    private ImmutableArray<StorePersistence> _persistences = [];
    private ImmutableArray<Task> _lastSaves = [];
    private ScopeUser? _user;

    public ContainerScope(StoreHost host, StoreScope scope, IServiceProvider services)
    {
        (Host, Scope, Services) = (host, scope, services);
        scope.Services = services;
        scope.Stores.Supplier = this;
    }

    public StoreHost Host { get; }

    public StoreScope Scope { get; }

    public IServiceProvider Services { get; }

    public bool IsRoot => Scope.Parent is null;

    public ScopeUser User => LazyInitializer.EnsureInitialized(ref _user, () => new(Scope));

    public static ContainerScope Of(IServiceProvider provider)
    {
        var root = provider.GetService<StoreHost>()?.Root
            ?? throw new InvalidOperationException("The container has no store scopes. Call services.AddStateStore() or services.AddStore<T>().");
        return provider.GetService<IServiceProvider>() == root.Services ? root : provider.GetRequiredService<ContainerScope>();
    }

    /// <param name="scope">A container's store scope, or a descendant of one.</param>
    public static ContainerScope Nearest(StoreScope scope) => scope.Stores.Supplier as ContainerScope ?? Nearest(scope.Parent!);

    public void Create(Type type, object? key)
    {
        foreach (var registration in Host.Registrations)
        {
            if (type.IsAssignableFrom(registration.Type) && (Equals(registration.Key, key) || (key is not null && registration.Key == KeyedService.AnyKey)))
            {
                Resolve(registration, key);
            }
        }
    }

    public void CreateAll() => Array.ForEach(Host.Registrations, Create);

    /// <summary>Creates the store if it belongs in this scope and its key is known.</summary>
    public void Create(StoreRegistration registration)
    {
        if (registration.Key != KeyedService.AnyKey)
        {
            Resolve(registration, registration.Key);
        }
    }

    /// <summary>This scope's instance, kept so that an action still finds it while the container is being disposed.</summary>
    public IActionMiddleware GetMiddleware(Type type) =>
        LazyInitializer.EnsureInitialized(ref _middleware, static () => new(concurrencyLevel: 1, capacity: 3))
            .GetOrAdd(type, ServiceMiddleware.Resolve, Services);

    public bool HasMiddleware(Type type) => _middleware?.ContainsKey(type) == true;

    /// <summary>
    /// A container disposes services newest first. A closer that is newer than a store's dependencies therefore
    /// cancels the store's actions while those still work.
    /// </summary>
    public void CloseBeforeDependenciesOf(StoreRegistration registration)
    {
        lock (_transientsSeen)
        {
            // The container keeps every closer, so one for each transient instance would be a leak.
            if (registration.Lifetime == ServiceLifetime.Transient && !_transientsSeen.Add(registration))
            {
                return;
            }
        }

        Services.GetRequiredService<ScopeCloser>();
    }

    /// <summary>Saves the store until this scope ends or the host stops. Nothing is loaded yet.</summary>
    public StorePersistence Persist(IStore store, IStateStorage storage, PersistOptions options, Task<string?> key)
    {
        var persistence = new StorePersistence(store, storage, options, key);
        Host.Root.Services.GetRequiredService<PersistenceHost>().Track(persistence);
        ImmutableInterlocked.Update(ref _persistences, all => all.RemoveAll(other => other.Closed.IsCompleted).Add(persistence));
        return persistence;
    }

    /// <summary>Has the end of this scope wait for a save that has yet to get a persistence.</summary>
    public void WaitFor(Task saving) => ImmutableInterlocked.Update(ref _lastSaves, all => all.RemoveAll(other => other.IsCompleted).Add(saving));

    /// <summary>Ends the scope and waits for its last saves. One that fails is logged, so the container goes on to dispose the rest.</summary>
    public async Task CloseAsync()
    {
        Dispose();
        await Task.WhenAll(_lastSaves).ConfigureAwait(false);
        await Task.WhenAll(_persistences.Select(persistence => persistence.Close(isAwaited: false))).ConfigureAwait(false);
    }

    public void Dispose() => Scope.Dispose();

    private void Resolve(StoreRegistration registration, object? key)
    {
        var isOwn = registration.Lifetime == (IsRoot ? ServiceLifetime.Singleton : ServiceLifetime.Scoped);
        if (isOwn && !Scope.IsDisposed && !registration.IsUnderConstruction(this, key))
        {
            _ = key is null ? Services.GetService(registration.Type) : Services.GetKeyedService(registration.Type, key);
        }
    }
}
