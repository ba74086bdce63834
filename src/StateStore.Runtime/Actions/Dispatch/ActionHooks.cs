namespace StateStore;

/// <summary>The middleware and action listeners of a scope or a store.</summary>
internal class ActionHooks
{
    public ActionHooks(ScopeMember home)
    {
        SyncPipeline.Enable();
        Ended = new(home);
    }

    public MiddlewareList Middleware { get; } = new();

    public EventHub<ActionEvent> Ended { get; }

    public IActionMonitor? Monitor { get; set; }

    public bool HasMiddleware => Middleware.Count > 0 || Monitor is { IsListening: true };

    public bool IsInUse => HasMiddleware || Ended.HasListeners;

    /// <summary>The middleware to run now, outermost first.</summary>
    public IActionMiddleware[] ActiveMiddleware => Monitor is { IsListening: true } monitor ? [monitor, .. Middleware.Items] : Middleware.Items;

    public IDisposable OnAction(Action<ActionEvent> listener, string[] names)
    {
        ArgumentNullException.ThrowIfNull(listener);
        ArgumentNullException.ThrowIfNull(names);
        string[] wanted = [.. names];
        return Ended.Subscribe(listener, wanted.Length == 0 ? null : Matches, "an OnAction listener");

        bool Matches(ActionEvent ended) =>
            Array.IndexOf(wanted, ended.ActionName) >= 0 || Array.IndexOf(wanted, $"{ended.StoreName}/{ended.ActionName}") >= 0;
    }

    public void NoteFailure(StoreNode node, ActionDefinition action, Exception error)
    {
        if (Monitor is { } monitor)
        {
            ThreadState.Current.RunOutsideGates(() => monitor.OnFailed(node.Scope.Stores.NameOf(node), action.Name, error));
        }
    }
}

/// <summary>A store's hooks also keep its instances of the middleware named in attributes.</summary>
internal sealed class StoreActionHooks(StoreNode node) : ActionHooks(node)
{
    private readonly Dictionary<ActionDefinition, IActionMiddleware[]> _declaredByAction = [];
    private IActionMiddleware[]? _declaredOnClass;

    public static StoreActionHooks Of(StoreNode node) =>
        node.Extras.ActionHooks ?? StoreNode.Publish(ref node.Extras.ActionHooks, new StoreActionHooks(node));

    /// <summary>The class's middleware, then the method's.</summary>
    public IActionMiddleware[] DeclaredFor(ActionDefinition action)
    {
        lock (_declaredByAction)
        {
            if (_declaredByAction.TryGetValue(action, out var known))
            {
                return known;
            }
        }

        // Constructors and containers are user code, so they run outside the lock.
        var onClass = _declaredOnClass ?? StoreNode.Publish(ref _declaredOnClass, Resolve(node.Shape.Middleware));
        IActionMiddleware[] declared = [.. onClass, .. Resolve(action.Middleware)];
        lock (_declaredByAction)
        {
            return _declaredByAction.TryAdd(action, declared) ? declared : _declaredByAction[action];
        }
    }

    private IActionMiddleware[] Resolve(MiddlewareSource[] sources) => Array.ConvertAll(sources, source => source.Resolve(node));
}

internal sealed partial class StoreExtras
{
    public StoreActionHooks? ActionHooks;
    public Initialization? Initialization;

    /// <summary>What initializing the store waits for first, such as its saved state.</summary>
    public Func<Task>? BeforeInitializers;
}
