namespace StateStore;

// Creating and finding the scope's stores.
public sealed partial class StoreScope
{
    private StoreRegistry? _stores;

    /// <summary>The named stores of this scope and its parents.</summary>
    public StoreRegistry Stores => _stores ?? StoreNode.Publish(ref _stores, new StoreRegistry(this));

    /// <summary>
    /// Calls the factory so that every store and tracked collection it constructs belongs to this scope, and adds the result to
    /// <see cref="Stores"/>. Without a key, only the first store of each type is added.
    /// </summary>
    /// <param name="factory">Constructs the store.</param>
    /// <param name="key">Tells it from other stores of the same type in the registry.</param>
    /// <exception cref="InvalidOperationException">The key is taken.</exception>
    public TStore Create<TStore>(Func<TStore> factory, object? key = null)
        where TStore : class, IStore
    {
        var store = Construct(factory);
        if (key is null)
        {
            Stores.OnCreated(store);
        }
        else
        {
            Stores.Add(store, key: key);
        }

        return store;
    }

    /// <summary>Calls the listener for each store that is created with <see cref="Create"/> or by a container, or added to <see cref="Stores"/>.</summary>
    /// <returns>The subscription. Dispose it to stop.</returns>
    public IDisposable OnStoreCreated(Action<StoreEntry> listener)
    {
        ArgumentNullException.ThrowIfNull(listener);
        return Stores.Created.Subscribe(listener, filter: null, "an OnStoreCreated listener");
    }

    /// <summary>Initializes all stores of this scope and its parents at once, creating those a container has not created yet.</summary>
    /// <param name="cancellationToken">Ends this caller's wait. The initializers carry on for the others.</param>
    /// <seealso cref="StoreExtensions.InitializeAsync"/>
    public Task InitializeAsync(CancellationToken cancellationToken = default)
    {
        for (var scope = this; scope is not null; scope = scope.Parent)
        {
            scope.Stores.Supplier?.CreateAll();
        }

        List<Task> initializations = [];
        foreach (var entry in Stores)
        {
            initializations.Add(Initialization.RunAsync(StoreNode.Of(entry.Store)));
        }

        return Task.WhenAll(initializations).WaitAsync(cancellationToken);
    }

    /// <summary>Like <see cref="Create"/>, without telling anyone.</summary>
    internal TStore Construct<TStore>(Func<TStore> factory)
        where TStore : class, IStore
    {
        ArgumentNullException.ThrowIfNull(factory);
        ThrowIfDisposed();
        using var construction = Construction.In(this);
        var store = (StoreNode.ConstructionListener is { } listener ? (TStore?)listener.Construct(factory) : factory())
            ?? throw new ArgumentException("The factory returned null instead of a store.", nameof(factory));
        var node = StoreNode.Of(store, nameof(factory));
        Adoption.Pin(node, this);
        node.AdoptInitialChildren();
        return store;
    }
}
