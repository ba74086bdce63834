namespace StateStore;

// What a scope knows of the actions of its stores.
public sealed partial class StoreScope
{
    /// <summary>Present while an optimistic action has writes here that it may have to take back.</summary>
    internal OptimisticLedger? Ledger;

    private ActionHooks? _hooks;
    private ActionStatus? _firstRunning;
    private int _inspectors;

    /// <summary>The middleware around every action of this scope and its child scopes, outermost first. It can be changed at any time.</summary>
    public MiddlewareList Middleware => Hooks.Middleware;

    /// <summary>
    /// Whether every write needs a transaction that takes the slow way in. It does while it could come from a superseded
    /// or optimistic run after <c>ConfigureAwait(false)</c>, and while <see cref="AnyChange"/> is observed.
    /// </summary>
    internal bool InspectsTransactions => _inspectors != 0;

    internal bool HasRuns => _firstRunning is not null;

    internal ActionHooks? HooksIfAny => _hooks;

    /// <summary>Whether an action here needs an <see cref="ActionContext"/> for the sake of this scope or a parent.</summary>
    internal bool InterceptsActions
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _hooks is { IsInUse: true } || (Parent is not null && ParentsHaveMiddleware());
    }

    private ActionHooks Hooks => _hooks ?? StoreNode.Publish(ref _hooks, new ActionHooks(Home));

    /// <summary>Adds a middleware inside those already there.</summary>
    /// <returns>Dispose it to remove the middleware.</returns>
    public IDisposable Use(IActionMiddleware middleware) => Middleware.Use(middleware);

    /// <inheritdoc cref="Use(IActionMiddleware)"/>
    /// <param name="middleware">Calls <c>next</c> to go on, and may act before and after.</param>
    /// <param name="name">What error messages call it. The default is its source text.</param>
    public IDisposable Use(Func<ActionContext, ActionStep, ValueTask> middleware, [CallerArgumentExpression(nameof(middleware))] string? name = null) =>
        Use(ActionMiddleware.Create(middleware, name));

    /// <summary>Calls the listener when an action of any store of this scope has finished, failed or been cancelled.</summary>
    /// <param name="listener">Gets each event in order, with no lock held.</param>
    /// <param name="names">The actions to hear of, as <c>Add</c> or <c>TodoStore/Add</c>. None means all.</param>
    /// <returns>The subscription. Dispose it to stop.</returns>
    public IDisposable OnAction(Action<ActionEvent> listener, params string[] names) => Hooks.OnAction(listener, names);

    internal void SetMonitor(IActionMonitor monitor) => Hooks.Monitor = monitor;

    /// <summary>Tells the monitors of this scope and its parents, as soon as no gate is held.</summary>
    internal void NoteFailure(StoreNode node, ActionDefinition action, Exception error)
    {
        if (_hooks?.Monitor is { } monitor)
        {
            ThreadState.Current.RunOutsideGates(() => monitor.OnFailed(node.Shape.Name, action.Name, error));
        }

        Parent?.NoteFailure(node, action, error);
    }

    internal void CountInspector(int change) => Interlocked.Add(ref _inspectors, change);

    /// <summary>Notes that the action has runs. The gate must be held.</summary>
    internal void AddRunning(ActionStatus status)
    {
        status.NextRunning = _firstRunning;
        _firstRunning?.PreviousRunning = status;
        _firstRunning = status;
    }

    /// <summary>The gate must be held.</summary>
    internal void RemoveRunning(ActionStatus status)
    {
        (status.PreviousRunning is { } previous ? ref previous.NextRunning : ref _firstRunning) = status.NextRunning;
        status.NextRunning?.PreviousRunning = status.PreviousRunning;
        status.PreviousRunning = status.NextRunning = null;
    }

    private void AbandonRuns(ThreadState thread)
    {
        while (_firstRunning is { } status)
        {
            status.AbandonAll(thread);
        }
    }

    private bool ParentsHaveMiddleware()
    {
        for (var scope = Parent; scope is not null; scope = scope.Parent)
        {
            if (scope._hooks is { HasMiddleware: true })
            {
                return true;
            }
        }

        return false;
    }
}
