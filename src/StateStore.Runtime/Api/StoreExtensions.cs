namespace StateStore;

/// <summary>What every store can do. These are extension methods so that they can't collide with a store's own members.</summary>
public static partial class StoreExtensions
{
    /// <summary>The scope the store belongs to.</summary>
    /// <remarks>
    /// A store in <see cref="StoreScope.Default"/> moves once, to the scope that registers it or whose store first holds it. If its first holder is in the default
    /// scope too, the two move only together. A move that is asked for inside a
    /// transaction of the default scope happens when the transaction ends.
    /// </remarks>
    public static StoreScope GetScope(this IStore store) => StoreNode.Of(store).Scope;

    /// <summary>
    /// Calls the listener after each transaction that changes the selected value. If the value is a store or tracked collection, or a tuple or collection of them, a
    /// change inside counts too.
    /// </summary>
    /// <param name="store">The store.</param>
    /// <param name="select">Selects the value. It must not write state.</param>
    /// <param name="listener">Gets the new value, with no lock held.</param>
    /// <param name="comparer">Decides whether a new value is a change.</param>
    /// <param name="immediately">Whether to call the listener with the present value too.</param>
    /// <param name="name">What error messages call it. The default is the source text of <paramref name="select"/>.</param>
    /// <returns>The subscription. Dispose it to stop.</returns>
    [OverloadResolutionPriority(1)]
    public static IDisposable Watch<TStore, T>(
        this TStore store,
        Func<TStore, T> select,
        Action<T> listener,
        IEqualityComparer<T>? comparer = null,
        bool immediately = false,
        [CallerArgumentExpression(nameof(select))] string? name = null)
        where TStore : class, IStore
    {
        ArgumentNullException.ThrowIfNull(select);
        ArgumentNullException.ThrowIfNull(listener);
        return new Watcher<TStore, T>(StoreNode.Of(store), store, select, listener, null, comparer, name).Start(immediately);
    }

    /// <summary>Like the other overload, but the listener also gets the value it was last given.</summary>
    /// <param name="store">The store.</param>
    /// <param name="select">Selects the value. It must not write state.</param>
    /// <param name="currentAndPrevious">Gets the new value and the one before. An immediate call gets the present value twice.</param>
    /// <param name="comparer">Decides whether a new value is a change.</param>
    /// <param name="immediately">Whether to call the listener with the present value too.</param>
    /// <param name="name">What error messages call it. The default is the source text of <paramref name="select"/>.</param>
    /// <returns>The subscription. Dispose it to stop.</returns>
    public static IDisposable Watch<TStore, T>(
        this TStore store,
        Func<TStore, T> select,
        Action<T, T> currentAndPrevious,
        IEqualityComparer<T>? comparer = null,
        bool immediately = false,
        [CallerArgumentExpression(nameof(select))] string? name = null)
        where TStore : class, IStore
    {
        ArgumentNullException.ThrowIfNull(select);
        ArgumentNullException.ThrowIfNull(currentAndPrevious);
        return new Watcher<TStore, T>(StoreNode.Of(store), store, select, null, currentAndPrevious, comparer, name).Start(immediately);
    }

    /// <summary>Calls the listener after each transaction that changes anything in the store, however deep.</summary>
    /// <returns>The subscription. Dispose it to stop.</returns>
    public static IDisposable Watch<TStore>(this TStore store, Action<TStore> listener)
        where TStore : class, IStore => store.Watch(static store => store, listener, name: StoreNode.Of(store).Shape.Name);

    /// <summary>Whether none of the store's actions is running and no notification about it is waiting or being delivered. It is false inside a transaction of its scope.</summary>
    public static bool IsIdle(this IStore store) => IdleWaiters.IsIdle(StoreNode.Of(store));

    /// <summary>Completes when <see cref="IsIdle"/> is true. An action of this store that awaits this waits for itself.</summary>
    public static Task WhenIdleAsync(this IStore store, CancellationToken cancellationToken = default) =>
        IdleWaiters.WhenIdleAsync(StoreNode.Of(store), cancellationToken);
}
