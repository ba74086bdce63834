using Microsoft.Extensions.DependencyInjection;

namespace StateStore.Hosting;

/// <summary>One call of <c>AddStore</c> or <c>AddKeyedStore</c>.</summary>
internal sealed class StoreRegistration(Type type, object? key, ServiceLifetime lifetime, Func<IServiceProvider, object?, IStore> factory)
{
    [ThreadStatic]
    private static List<(StoreRegistration, ContainerScope, object?)>? t_underConstruction;

    private ServiceDescriptor[] _descriptors = [];

    public Type Type => type;

    public object? Key => key;

    public ServiceLifetime Lifetime => lifetime;

    public bool IsSaved { get; set; }

    /// <summary>Whether its instances are reset when their scope gets another user.</summary>
    public bool FollowsUser { get; set; }

    /// <summary>Gets each new store, the key it was asked for by, and its owner.</summary>
    public Action<IStore, object?, ContainerScope>? Created { get; set; }

    /// <summary>Like <see cref="Created"/>, after all of those.</summary>
    public Action<IStore, ContainerScope>? Ready { get; set; }

    /// <summary>The <c>OnCreated</c> callbacks alone, for an instance that is not the container's own and so must not be saved under its key.</summary>
    public Action<IStore, IServiceProvider>? Configure { get; set; }

    public Func<IServiceProvider, object?, IStore> Factory => factory;

    public static InvalidOperationException DependsOnItself(Type type) =>
        new($"{type} depends on itself, directly or through other services. Have one of the stores find the other when it needs it, with this.GetScope().Stores.Get<T>().");

    public void AddTo(IServiceCollection services, ServiceDescriptor? check)
    {
        var replaced = services
            .Select(service => service.ImplementationInstance as StoreRegistration)
            .FirstOrDefault(other => other?.Type == type && Equals(other.Key, key));
        Array.ForEach(replaced?._descriptors ?? [], descriptor => services.Remove(descriptor));

        var store = key is null
            ? new ServiceDescriptor(type, provider => Create(ContainerScope.Of(provider), storeKey: null), lifetime)
            : new ServiceDescriptor(type, key, (provider, storeKey) => Create(ContainerScope.Of(provider), storeKey), lifetime);
        ServiceDescriptor[] descriptors = [store, ServiceDescriptor.Singleton(this)];
        _descriptors = check is null ? descriptors : [.. descriptors, check];
        Array.ForEach(_descriptors, services.Add);
    }

    public bool IsUnderConstruction(ContainerScope owner, object? storeKey) => t_underConstruction?.Contains((this, owner, storeKey)) == true;

    private IStore Create(ContainerScope owner, object? storeKey)
    {
        if (IsUnderConstruction(owner, storeKey))
        {
            throw DependsOnItself(type);
        }

        var underConstruction = t_underConstruction ??= [];
        underConstruction.Add((this, owner, storeKey));
        try
        {
            using var outside = Construction.In(scope: null);
            var store = owner.Scope.Construct(() => factory(new DependencyProvider(owner.Services, owner.Scope), storeKey));
            if (FollowsUser)
            {
                owner.User.Add(store, scope => factory(new DependencyProvider(owner.Services, scope), storeKey));
            }

            Created?.Invoke(store, storeKey, owner);
            Ready?.Invoke(store, owner);
            owner.CloseBeforeDependenciesOf(this);
            owner.Scope.Stores.OnCreated(store, storeKey, keep: lifetime != ServiceLifetime.Transient);
            return store;
        }
        finally
        {
            underConstruction.RemoveAt(underConstruction.Count - 1);
        }
    }
}
