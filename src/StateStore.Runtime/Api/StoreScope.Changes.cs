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
}
