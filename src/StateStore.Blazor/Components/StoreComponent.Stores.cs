using StateStore.Hosting;

namespace StateStore.Blazor;

// Finding, owning and initializing stores.
public abstract partial class StoreComponent
{
    private ComponentScope? _stores;
    private ComponentScope? _localStores;
    private bool _hasJoined;

    /// <summary>The scope of the nearest <see cref="StoreProvider"/>, or else that of the circuit, request or app.</summary>
    protected internal StoreScope Scope => _stores?.Scope ?? StoreScope.Default;

    private protected ComponentScope Stores => _stores ?? throw ComponentScope.Missing(GetType());

    [Inject]
    private IServiceProvider StoreServices { get; set; } = null!;

    [CascadingParameter]
    private ComponentScope? ProvidedStores { get; set; }

    /// <inheritdoc/>
    public override Task SetParametersAsync(ParameterView parameters)
    {
        if (!_hasJoined)
        {
            _hasJoined = true;
            _stores = parameters.GetValueOrDefault<ComponentScope>(nameof(ProvidedStores)) ?? ComponentScope.OfPage(StoreServices);
            _stores?.HandOff.Add(_tracker);
            InitializeNewStores();
        }

        _tracker.ClaimNamedTemplates();
        var setting = base.SetParametersAsync(parameters);
        _tracker.ClaimNamedTemplates();
        return setting;
    }

    /// <summary>
    /// The store of the nearest <see cref="StoreProvider"/> that provides it, or else the one that <c>@inject</c> would give.
    /// It is created on first use, even if it was never registered.
    /// </summary>
    /// <param name="key">The key of a keyed store.</param>
    protected TStore GetStore<[DynamicallyAccessedMembers(StoreServiceExtensions.Constructors)] TStore>(object? key = null)
        where TStore : class, IStore => Initialized(Stores.Get<TStore>(key));

    /// <summary>Creates a store for this component alone. Its actions are cancelled when the component is removed. Call it in <c>OnInitialized</c>.</summary>
    protected TStore CreateLocalStore<[DynamicallyAccessedMembers(StoreServiceExtensions.Constructors)] TStore>()
        where TStore : class, IStore => CreateLocalStore(Stores.FactoryOf<TStore>());

    /// <inheritdoc cref="CreateLocalStore{TStore}()"/>
    /// <param name="factory">Constructs the store. It gets the services, with the stores that this component sees.</param>
    protected TStore CreateLocalStore<TStore>(Func<IServiceProvider, TStore> factory)
        where TStore : class, IStore
    {
        ArgumentNullException.ThrowIfNull(factory);
        ObjectDisposedException.ThrowIf(_isRemoved, this);
        if (_localStores is null)
        {
            _localStores = Stores.Enter(key: null, provided: []);
            _localStores.Scope.OnError = Fail;
        }

        return Initialized(_localStores.CreateUnlisted(factory));
    }

    private TStore Initialized<TStore>(TStore store)
    {
        // The markup may be asking, and no action can start during a render.
        ThreadState.Current.RunOutsideGates(() =>
        {
            if (InitializeNewStores())
            {
                _tracker.RequestRender();
            }
        });
        return store;
    }

    /// <returns>Whether there is now more to wait for.</returns>
    private bool InitializeNewStores() => _tracker.WaitFor((_localStores ?? _stores)?.InitializeNewStores());

    private void ReleaseStores()
    {
        _stores?.HandOff.Remove(_tracker);
        Interlocked.Exchange(ref _localStores, null)?.Leave();
    }
}
