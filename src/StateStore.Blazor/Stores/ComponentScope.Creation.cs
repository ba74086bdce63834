using System.Collections.Concurrent;
using StateStore.Hosting;

namespace StateStore.Blazor;

// Finding and creating stores. It is the service provider of those it creates, so they get the stores that a component here would.
// A container scope would not do: Blazor sets up navigation, JavaScript and the user only in the one it made.
internal sealed partial class ComponentScope : IStoreSupplier, IKeyedServiceProvider
{
    [ThreadStatic]
    private static HashSet<(ComponentScope, Type, object?)>? t_underConstruction;

    private readonly ConcurrentDictionary<(Type, object?), IStore> _created = new(concurrencyLevel: 1, capacity: 3);

    private StoreRegistration[] Registrations => field ??= _services.GetService<StoreHost>()?.Registrations ?? [];

    public TStore Get<[DynamicallyAccessedMembers(StoreServiceExtensions.Constructors)] TStore>(object? key)
        where TStore : class, IStore => (TStore)Resolve(typeof(TStore), key, Construct<TStore>)!;

    public Func<IServiceProvider, TStore> FactoryOf<[DynamicallyAccessedMembers(StoreServiceExtensions.Constructors)] TStore>()
        where TStore : class, IStore
    {
        var factory = RegistrationOf(typeof(TStore), key: null)?.Factory ?? Construct<TStore>;
        return services => (TStore)factory(services, null);
    }

    /// <summary>Creates a store that nobody else can find, so there may be several of one type.</summary>
    public TStore CreateUnlisted<TStore>(Func<IServiceProvider, TStore> factory)
        where TStore : class, IStore
    {
        var store = Create((services, _) => factory(services), RegistrationOf(typeof(TStore), key: null), key: null);
        _unlisted.Add(store);
        return (TStore)store;
    }

    object? IServiceProvider.GetService(Type serviceType) => GetKeyedService(serviceType, serviceKey: null);

    public object? GetKeyedService(Type serviceType, object? serviceKey) =>
        typeof(IStore).IsAssignableFrom(serviceType) ? Resolve(serviceType, serviceKey, fallback: null) : FromContainer(serviceType, serviceKey);

    public object GetRequiredKeyedService(Type serviceType, object? serviceKey) =>
        GetKeyedService(serviceType, serviceKey) ?? _services.GetRequiredKeyedService(serviceType, serviceKey);

    void IStoreSupplier.Create(Type type, object? key) => CreateProvided(registration => type.IsAssignableFrom(registration.Type) && Matches(registration, key), _ => key);

    void IStoreSupplier.CreateAll() => CreateProvided(registration => registration.Key != KeyedService.AnyKey, registration => registration.Key);

    private static IStore Construct<[DynamicallyAccessedMembers(StoreServiceExtensions.Constructors)] TStore>(IServiceProvider services, object? key)
        where TStore : class, IStore => new StoreActivator<TStore>().Create(services, key);

    private static bool Matches(StoreRegistration registration, object? key) => Equals(registration.Key, key) || (key is not null && registration.Key == KeyedService.AnyKey);

    private StoreRegistration? RegistrationOf(Type type, object? key) => Registrations
        .Where(registration => registration.Type == type && Matches(registration, key))
        .MinBy(registration => registration.Key == KeyedService.AnyKey);

    private bool Provides(Type type) => _provided?.Contains(type) ?? true;

    private object? FromContainer(Type type, object? key)
    {
        using var outside = Construction.In(scope: null);
        return key is null ? _services.GetService(type) : _services.GetKeyedService(type, key);
    }

    private void CreateProvided(Func<StoreRegistration, bool> isWanted, Func<StoreRegistration, object?> keyOf)
    {
        foreach (var registration in Registrations.Where(isWanted))
        {
            var (type, key) = (registration.Type, keyOf(registration));
            if (registration.Lifetime == ServiceLifetime.Scoped && Provides(type) && !Scope.IsDisposed && t_underConstruction?.Contains((this, type, key)) != true)
            {
                Resolve(type, key, fallback: null);
            }
        }
    }

    /// <param name="type">The store's type.</param>
    /// <param name="key">Its key.</param>
    /// <param name="fallback">Constructs it if it is not registered.</param>
    private object? Resolve(Type type, object? key, Func<IServiceProvider, object?, IStore>? fallback)
    {
        if (Provides(type) && Listed(type, key) is { } existing)
        {
            return existing;
        }

        var registration = RegistrationOf(type, key);
        var factory = registration?.Factory ?? fallback;
        if (_parent is not null && (factory is null || !Provides(type) || registration is { Lifetime: not ServiceLifetime.Scoped }))
        {
            return _parent.Resolve(type, key, fallback);
        }

        return (_parent is null ? FromContainer(type, key) : null) ?? (factory is null ? null : CreateListed(type, key, factory, registration));
    }

    private IStore? Listed(Type type, object? key) =>
        _created.GetValueOrDefault((type, key)) ?? Array.Find(Scope.Stores.OwnEntries, entry => entry.Store.GetType() == type && Equals(entry.Key, key))?.Store;

    // A lock here could deadlock with the scope's gate, so of two threads that race, one makes a store in vain.
    private IStore CreateListed(Type type, object? key, Func<IServiceProvider, object?, IStore> factory, StoreRegistration? registration)
    {
        if (!(t_underConstruction ??= []).Add((this, type, key)))
        {
            throw StoreRegistration.DependsOnItself(type);
        }

        try
        {
            var store = Create(factory, registration, key);
            if (_created.TryAdd((type, key), store))
            {
                Scope.Stores.OnCreated(store, key);
            }

            return _created[(type, key)];
        }
        finally
        {
            t_underConstruction.Remove((this, type, key));
        }
    }

    private IStore Create(Func<IServiceProvider, object?, IStore> factory, StoreRegistration? registration, object? key)
    {
        var store = Scope.Construct(() => factory(new DependencyProvider(this, Scope), key));
        if (registration is { FollowsUser: true })
        {
            User?.Add(store, scope => factory(new DependencyProvider(this, scope), key));
        }

        registration?.Configure?.Invoke(store, this);
        StoreDisposal.DisposeWith(store, Scope);
        return store;
    }
}
