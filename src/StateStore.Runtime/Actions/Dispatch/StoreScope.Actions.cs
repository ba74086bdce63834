namespace StateStore;

// What a scope knows of the actions of its stores.
public sealed partial class StoreScope
{
    private ActionHooks? _hooks;

    /// <summary>The middleware around every action of this scope and its child scopes, outermost first. It can be changed at any time.</summary>
    public MiddlewareList Middleware => Hooks.Middleware;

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
        _hooks?.NoteFailure(node, action, error);

        Parent?.NoteFailure(node, action, error);
    }

    /// <summary>The calls of async actions that have not ended. Hold the gate for an exact answer.</summary>
    internal IEnumerable<ActionContext> RunningCalls()
    {
        for (var work = Work.First; work is not null; work = work.Next)
        {
            for (var run = (work.Value as ActionStatus)?.Oldest; run is not null; run = run.Newer)
            {
                yield return run.Call;
            }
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
