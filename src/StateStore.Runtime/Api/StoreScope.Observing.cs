namespace StateStore;

// Deriving values from, and listening to, any stores.
public sealed partial class StoreScope
{
    /// <summary>Creates a cached value that depends on whatever the function reads.</summary>
    /// <param name="compute">Computes the value. It must not write state.</param>
    /// <param name="comparer">Decides whether a new result is a change.</param>
    /// <param name="name">What error messages call it. The default is the function's source text.</param>
    public Selection<T> Select<T>(Func<T> compute, IEqualityComparer<T>? comparer = null, [CallerArgumentExpression(nameof(compute))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(compute);
        return new Selection<T>(Home, compute, comparer, name);
    }

    /// <summary>
    /// Calls the listener after each transaction that changes the selected value. If the value is a store or tracked collection, or a tuple or collection of them, a
    /// change inside counts too.
    /// </summary>
    /// <param name="select">Selects the value. It must not write state.</param>
    /// <param name="listener">Gets the new value, with no lock held.</param>
    /// <param name="comparer">Decides whether a new value is a change.</param>
    /// <param name="immediately">Whether to call the listener with the present value too.</param>
    /// <param name="name">What error messages call it. The default is the source text of <paramref name="select"/>.</param>
    /// <returns>The subscription. Dispose it to stop.</returns>
    [OverloadResolutionPriority(1)]
    public IDisposable Watch<T>(
        Func<T> select,
        Action<T> listener,
        IEqualityComparer<T>? comparer = null,
        bool immediately = false,
        [CallerArgumentExpression(nameof(select))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(select);
        ArgumentNullException.ThrowIfNull(listener);
        return new Watcher<Func<T>, T>(Home, select, static select => select(), listener, null, comparer, name).Start(immediately);
    }

    /// <summary>Like the other overload, but the listener also gets the value it was last given.</summary>
    /// <param name="select">Selects the value. It must not write state.</param>
    /// <param name="currentAndPrevious">Gets the new value and the one before. An immediate call gets the present value twice.</param>
    /// <param name="comparer">Decides whether a new value is a change.</param>
    /// <param name="immediately">Whether to call the listener with the present value too.</param>
    /// <param name="name">What error messages call it. The default is the source text of <paramref name="select"/>.</param>
    /// <returns>The subscription. Dispose it to stop.</returns>
    public IDisposable Watch<T>(
        Func<T> select,
        Action<T, T> currentAndPrevious,
        IEqualityComparer<T>? comparer = null,
        bool immediately = false,
        [CallerArgumentExpression(nameof(select))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(select);
        ArgumentNullException.ThrowIfNull(currentAndPrevious);
        return new Watcher<Func<T>, T>(Home, select, static select => select(), null, currentAndPrevious, comparer, name).Start(immediately);
    }

    /// <summary>Runs the body now, and again whenever something it read has changed. Each run is a transaction, so keep it short.</summary>
    /// <param name="body">The effect. It may write state and dispatch actions.</param>
    /// <param name="name">What error messages call it. The default is the body's source text.</param>
    /// <returns>The subscription. Dispose it to stop.</returns>
    public IDisposable Effect(Action body, [CallerArgumentExpression(nameof(body))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(body);
        return new Effect(Home, body, name).Start();
    }

    /// <summary>Like the other overload, for a body that has something to clean up. It also owns the effects that it creates.</summary>
    /// <inheritdoc cref="Effect(Action, string)"/>
    [OverloadResolutionPriority(-1)]
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The priority keeps every earlier call with the overload it had.")]
    public IDisposable Effect(Action<EffectContext> body, [CallerArgumentExpression(nameof(body))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(body);
        return new OwningEffect(Home, body, name).Start();
    }

    /// <summary>Reads state without making the running selector, watcher or effect depend on it.</summary>
    [SuppressMessage("Performance", "CA1822", Justification = "It sits beside Select, Watch and Effect, where users look for it.")]
    public T Untracked<T>(Func<T> read)
    {
        ArgumentNullException.ThrowIfNull(read);
        using var untracked = new UntrackedReads(ThreadState.Current);
        return read();
    }
}
