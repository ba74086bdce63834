namespace StateStore;

// Middleware, action events and initialization for one store.
public static partial class StoreExtensions
{
    /// <summary>The middleware around this store's actions only, outermost first. It runs inside the scope's, and can be changed at any time.</summary>
    public static MiddlewareList GetMiddleware(this IStore store) => StoreActionHooks.Of(StoreNode.Of(store)).Middleware;

    /// <summary>Adds a middleware for this store only, inside those already there.</summary>
    /// <returns>Dispose it to remove the middleware.</returns>
    public static IDisposable Use(this IStore store, IActionMiddleware middleware) => store.GetMiddleware().Use(middleware);

    /// <inheritdoc cref="Use(IStore, IActionMiddleware)"/>
    /// <param name="store">The store.</param>
    /// <param name="middleware">Calls <c>next</c> to go on, and may act before and after.</param>
    /// <param name="name">What error messages call it. The default is its source text.</param>
    public static IDisposable Use(
        this IStore store,
        Func<ActionContext, ActionStep, ValueTask> middleware,
        [CallerArgumentExpression(nameof(middleware))] string? name = null) => store.Use(ActionMiddleware.Create(middleware, name));

    /// <summary>Calls the listener when an action of this store has finished, failed or been cancelled.</summary>
    /// <param name="store">The store.</param>
    /// <param name="listener">Gets each event in order, with no lock held.</param>
    /// <param name="names">The actions to hear of. None means all.</param>
    /// <returns>The subscription. Dispose it to stop.</returns>
    /// <exception cref="ArgumentException">The store has no action of one of the names.</exception>
    public static IDisposable OnAction(this IStore store, Action<ActionEvent> listener, params string[] names)
    {
        ArgumentNullException.ThrowIfNull(names);
        var node = StoreNode.Of(store);
        var shape = node.Shape;
        foreach (var name in names)
        {
            if (!shape.ActionNames.Any(known => name == known || name == $"{shape.Name}/{known}"))
            {
                throw new ArgumentException($"{shape.Name} has no action '{name}'. It has: {string.Join(", ", shape.ActionNames.DefaultIfEmpty("none"))}.", nameof(names));
            }
        }

        return StoreActionHooks.Of(node).OnAction(listener, names);
    }

    /// <summary>
    /// Runs the store's initializer actions in the order they are declared, base class first. Each runs once however many
    /// callers wait. One that failed or was cancelled runs again on the next call.
    /// </summary>
    /// <param name="store">The store.</param>
    /// <param name="cancellationToken">Ends this caller's wait. The initializers carry on for the others.</param>
    /// <remarks>A saved store is loaded first. The initializers' writes stay when an async action that is waiting for them is superseded or rolled back.</remarks>
    public static Task InitializeAsync(this IStore store, CancellationToken cancellationToken = default) =>
        Initialization.RunAsync(StoreNode.Of(store)).WaitAsync(cancellationToken);
}
