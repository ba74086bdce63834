using Microsoft.Extensions.DependencyInjection;

namespace StateStore.Hosting;

/// <summary>What applies to one store of a container.</summary>
public sealed class StoreOptions<TStore>
    where TStore : class, IStore
{
    internal StoreOptions(IServiceCollection services, StoreRegistration registration) => (Services, Registration) = (services, registration);

    /// <inheritdoc cref="StateStoreOptions.Services"/>
    public IServiceCollection Services { get; }

    internal StoreRegistration Registration { get; }

    /// <summary>Calls the callback for each new instance, before anyone else gets it. It suits middleware and listeners for this store alone.</summary>
    public StoreOptions<TStore> OnCreated(Action<TStore, IServiceProvider> callback)
    {
        ArgumentNullException.ThrowIfNull(callback);
        Registration.Created += (store, _, owner) => callback((TStore)store, owner.Services);
        Registration.Configure += (store, services) => callback((TStore)store, services);
        return this;
    }
}
