namespace StateStore;

public sealed partial class StoreScope
{
    /// <summary>
    /// Calls the listener with what each transaction changed in any store that is registered in this scope's own <see cref="Stores"/>,
    /// now or later. A transaction gives one set for each store it changed.
    /// </summary>
    /// <param name="listener">Gets every set in order, with no lock held.</param>
    /// <returns>The subscription. Dispose it to stop.</returns>
    public IDisposable OnChange(Action<ChangeSet> listener)
    {
        ArgumentNullException.ThrowIfNull(listener);
        return ChangeSubscription.ToRegistry(this, listener);
    }

    /// <summary>
    /// Like <see cref="OnChange"/>, for every store that belongs to this scope, registered or not. Each change is reported once, from the
    /// outermost store that is known to hold it. Every write in the scope is slower meanwhile, so it suits logging and debugging.
    /// </summary>
    /// <inheritdoc cref="OnChange"/>
    /// <remarks>
    /// A row of a store that is not registered and has not been written to is reported as a store of its own. So mark a row's secret properties
    /// <see cref="SecretAttribute"/>, and not only the property that holds the row.
    /// </remarks>
    public IDisposable OnAnyChange(Action<ChangeSet> listener)
    {
        ArgumentNullException.ThrowIfNull(listener);
        return new ScopeSubscription(this, listener);
    }
}
