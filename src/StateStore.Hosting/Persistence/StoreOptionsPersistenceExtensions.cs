using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using StateStore;
using StateStore.Hosting;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Saves the stores of a container.</summary>
public static class StoreOptionsPersistenceExtensions
{
    /// <summary>
    /// Loads each instance when it is created, and saves it as it changes, when its scope ends and when the host stops.
    /// All scopes use the same key, so on a server a scoped store needs <c>PersistPerUser</c> unless the storage is the user's own.
    /// </summary>
    /// <param name="store">The store's options.</param>
    /// <param name="options">How it is saved. A keyed store's key is added to <see cref="PersistOptions.Key"/>.</param>
    /// <param name="storage">Gives the storage. The default is the <see cref="IStateStorage"/> service.</param>
    /// <remarks>
    /// A keyed store is saved under a key such as <c>cart:key=wishes</c>. Transient stores can't be saved. If the host fails to load a singleton, its
    /// <c>InitializeAsync</c> throws until the load has worked.
    /// </remarks>
    public static StoreOptions<TStore> Persist<TStore>(this StoreOptions<TStore> store, PersistOptions options, Func<IServiceProvider, IStateStorage>? storage = null)
        where TStore : class, IStore =>
        Add(store, options, storage, (instance, place, key, owner) => owner.Persist(instance, place, options, Task.FromResult<string?>(key)).LoadInBackground());

    /// <summary>
    /// Like <see cref="Persist"/>, with a key for each user. In a scope that has no user, the store is neither loaded nor saved.
    /// When a Blazor circuit or tab gets another user, the store is saved for the old one, reset, and loaded for the new one.
    /// </summary>
    /// <param name="store">The options of a scoped store.</param>
    /// <param name="options">How it is saved. The user is added to <see cref="PersistOptions.Key"/>.</param>
    /// <param name="user">Gives the ID of the scope's user, or null. It is asked when the store is created, and when the authentication state changes.</param>
    /// <param name="storage">Gives the storage. The default is the <see cref="IStateStorage"/> service.</param>
    [OverloadResolutionPriority(1)]
    public static StoreOptions<TStore> PersistPerUser<TStore>(
        this StoreOptions<TStore> store,
        PersistOptions options,
        Func<IServiceProvider, string?> user,
        Func<IServiceProvider, IStateStorage>? storage = null)
        where TStore : class, IStore
    {
        ArgumentNullException.ThrowIfNull(user);
        return store.PersistPerUser(options, services => Task.FromResult(user(services)), storage);
    }

    /// <inheritdoc cref="PersistPerUser{TStore}(StoreOptions{TStore}, PersistOptions, Func{IServiceProvider, string?}, Func{IServiceProvider, IStateStorage}?)"/>
    public static StoreOptions<TStore> PersistPerUser<TStore>(
        this StoreOptions<TStore> store,
        PersistOptions options,
        Func<IServiceProvider, Task<string?>> user,
        Func<IServiceProvider, IStateStorage>? storage = null)
        where TStore : class, IStore
    {
        ArgumentNullException.ThrowIfNull(store);
        ArgumentNullException.ThrowIfNull(user);
        if (store.Registration.Lifetime == ServiceLifetime.Singleton)
        {
            throw new InvalidOperationException($"{typeof(TStore)} is a singleton that all users share, so it can't be saved per user. Make it scoped, or use Persist.");
        }

        store.Registration.FollowsUser = true;
        return Add(store, options, storage, (instance, place, key, owner) =>
        {
            var following = owner.User.Find(instance)!;
            following.Add(new(owner, following, place, options, () => FindKeyAsync(key, owner.Services)));
        });

        async Task<string?> FindKeyAsync(string key, IServiceProvider services)
        {
            var logger = services.GetService<ILoggerFactory>()?.CreateLogger(StoreTelemetry.Name);
            var id = await user(services).ConfigureAwait(false);
            if (string.IsNullOrWhiteSpace(id))
            {
                logger?.NoUser(typeof(TStore));
                return null;
            }

            return StorageKeys.WithUser(key, id);
        }
    }

    private static StoreOptions<TStore> Add<TStore>(
        StoreOptions<TStore> store,
        PersistOptions options,
        Func<IServiceProvider, IStateStorage>? storage,
        Action<IStore, IStateStorage, string, ContainerScope> start)
        where TStore : class, IStore
    {
        ArgumentNullException.ThrowIfNull(store);
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        if (store.Registration.Lifetime == ServiceLifetime.Transient)
        {
            throw new InvalidOperationException($"{typeof(TStore)} is transient, so its instances would overwrite each other's saved state. Make it scoped or a singleton.");
        }

        store.Services.TryAddSingleton(services => new PersistenceHost(services));
        store.Services.AddHostedService(services => services.GetRequiredService<PersistenceHost>());
        store.Registration.IsSaved = true;
        store.Registration.Created += (instance, serviceKey, owner) =>
        {
            var place = storage?.Invoke(owner.Services) ?? owner.Services.GetService<IStateStorage>() ?? throw new InvalidOperationException(
                $"{typeof(TStore)} is to be saved, but there is no storage. Register an IStateStorage, such as FileStorage or DistributedCacheStorage.");
            start(instance, place, StorageKeys.WithServiceKey(options.Key, serviceKey), owner);
        };
        return store;
    }
}
