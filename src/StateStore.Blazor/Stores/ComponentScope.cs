using System.Runtime.CompilerServices;
using StateStore.Hosting;

namespace StateStore.Blazor;

/// <summary>
/// The stores of a page (a circuit, a request, or an app in the browser), of a provider inside it, or of one component.
/// The members in this file are used on the dispatcher.
/// </summary>
internal sealed partial class ComponentScope
{
    private static readonly ConditionalWeakTable<StoreScope, ComponentScope> Pages = [];

    private readonly ComponentScope? _parent;
    private readonly IServiceProvider _services;
    private readonly IReadOnlyList<Type>? _provided;
    private readonly Dictionary<object, ComponentScope> _shared = [];
    private readonly List<IStore> _unlisted = [];
    private StoreEntry[] _seen = [];
    private StoreEntry[] _seenSingletons = [];
    private int _users;
    private IDisposable? _keeping;

    private ComponentScope(StoreScope scope, IServiceProvider services)
    {
        (Scope, _services, Path, Page) = (scope, services, "", this);
        Settings = services.GetService<ComponentSettings>() ?? ComponentSettings.Default;
        _innerWithNewStores = Settings.TracksAll ? new() : null;
        UserWatcher.Start(services)?.Ask();
        HandOff = new(this, services);
        RestoreStoresAsTheyAppear();
    }

    private ComponentScope(ComponentScope parent, object? key, IReadOnlyList<Type>? provided)
    {
        (_parent, Key, _provided, _services, HandOff) = (parent, key, provided, parent._services, parent.HandOff);
        (Page, Settings) = (parent.Page, parent.Settings);
        Path = key is null ? null : StoreIds.Combine(parent.Path, key);
        Scope = new(parent.Scope);
        Scope.Stores.Supplier = this;
        Page.ListenForNewStoresOf(this);
        RestoreStoresAsTheyAppear();
    }

    public StoreScope Scope { get; }

    /// <summary>The outermost one.</summary>
    public ComponentScope Page { get; }

    public ComponentSettings Settings { get; }

    public HandOff HandOff { get; }

    public object? Key { get; }

    /// <summary>What names it on both sides of prerendering, or null if nothing does.</summary>
    public string? Path { get; }

    /// <summary>It and the scopes of the keyed providers inside it.</summary>
    public IEnumerable<ComponentScope> WithShared => _shared.Values.Where(inner => !inner.Scope.IsDisposed).SelectMany(inner => inner.WithShared).Prepend(this);

    /// <returns>Null if the container has no store scopes.</returns>
    public static ComponentScope? OfPage(IServiceProvider services) => services.GetService<StoreScope>() is { } scope ? Of(scope, services) : null;

    /// <summary>Like <see cref="OfPage"/>, for a renderer that may have been given the root provider.</summary>
    public static ComponentScope OfRenderer(IServiceProvider services) =>
        ContainerScope.Of(services) is { IsRoot: true } root ? Of(root.Scope, services) : OfPage(services)!;

    /// <returns>Null if the scope is not a page's or a provider's.</returns>
    public static ComponentScope? Find(StoreScope scope) => Pages.TryGetValue(scope, out var page) ? page : scope.Stores.Supplier as ComponentScope;

    public static InvalidOperationException Missing(Type component) =>
        new($"{component.Name} has no scope to keep stores in. Call services.AddStateStore() at startup, and use stores from OnInitialized on.");

    /// <summary>A scope inside this one, which is new unless another with that key is in use. Call <see cref="Leave"/> on it when done.</summary>
    /// <param name="key">What it is shared by, if anything.</param>
    /// <param name="provided">The stores it has its own instances of. Null means all but singletons.</param>
    public ComponentScope Enter(object? key, IReadOnlyList<Type>? provided)
    {
        lock (_shared)
        {
            var inner = key is null ? new(this, key, provided) : FindShared(key) ?? (_shared[key] = new(this, key, provided));
            inner._users++;
            return inner;
        }
    }

    /// <summary>The scope of the providers with that key directly inside this one, if it has not ended.</summary>
    public ComponentScope? FindShared(object key)
    {
        lock (_shared)
        {
            return _shared.GetValueOrDefault(key) is { Scope.IsDisposed: false } inner ? inner : null;
        }
    }

    /// <summary>Sets whether it outlasts its last user, until the scope around it ends.</summary>
    public void SetKept(bool isKept)
    {
        if (!isKept)
        {
            Interlocked.Exchange(ref _keeping, null)?.Dispose();
        }
        else if (_keeping is null)
        {
            _keeping = _parent!.Scope.OnDispose(Scope.Dispose);

            // The app may dispose it while no provider is there to leave.
            Scope.OnDispose(() =>
            {
                SetKept(false);
                Unlist();
            });
        }
    }

    // A renderer that is being disposed may have left its dispatcher by now.
    public void Leave()
    {
        lock (_parent!._shared)
        {
            if (--_users > 0 || _keeping is not null)
            {
                return;
            }

            Unlist();
        }

        Scope.Dispose();
    }

    /// <summary>Starts the initializers of the stores that have appeared since the last call, here and further out.</summary>
    /// <returns>Completes when those have ended. A failure is left to the action's status and the log, so the page can show it.</returns>
    public Task InitializeNewStores()
    {
        List<Task>? started = null;
        for (var level = this; level is not null; level = level._parent)
        {
            level.StartNew(ref started);
        }

        return started is null ? Task.CompletedTask : WaitQuietlyAsync(started);
    }

    private static ComponentScope Of(StoreScope scope, IServiceProvider services) => Pages.GetOrAdd(scope, static (scope, services) => new(scope, services), services);

    private static async Task WaitQuietlyAsync(List<Task> tasks) => await Task.WhenAll(tasks).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private static StoreEntry[] TakeNew(StoreScope scope, ref StoreEntry[] seen)
    {
        var (before, now) = (seen, scope.Stores.OwnEntries);
        seen = now;
        return before == now ? [] : [.. now.Except(before)];
    }

    private void Unlist()
    {
        lock (_parent!._shared)
        {
            if (Key is not null && _parent._shared.GetValueOrDefault(Key) == this)
            {
                _parent._shared.Remove(Key);
            }
        }
    }

    private void StartNew(ref List<Task>? started)
    {
        // All are restored first, since one store's initializer may use another.
        var fresh = TakeNew(Scope, ref _seen);
        if (fresh.Length > 0)
        {
            Array.ForEach(fresh, Restore);
        }

        var singletons = _parent is null && Scope.Parent is { } root ? TakeNew(root, ref _seenSingletons) : [];
        if (fresh.Length + singletons.Length + _unlisted.Count > 0)
        {
            IStore[] stores = [.. singletons.Concat(fresh).Select(entry => entry.Store), .. _unlisted];
            _unlisted.Clear();
            (started ??= []).AddRange(stores.Select(store => store.InitializeAsync()));
        }
    }

    // The subscription ends with the scope.
    private void RestoreStoresAsTheyAppear()
    {
        if (Path is not null && !Scope.IsDisposed)
        {
            _ = Scope.OnStoreCreated(entry => HandOff.OnCreated(StoreIds.Of(Path, entry), entry.Store));
        }
    }

    private void Restore(StoreEntry entry) => HandOff.Restore(StoreIds.Of(Path, entry), entry.Store);
}
