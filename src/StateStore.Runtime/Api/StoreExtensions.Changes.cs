namespace StateStore;

// Listening to what changed in one store.
public static partial class StoreExtensions
{
    /// <summary>
    /// Calls the listener with what each transaction changed in the store, however deep. Nested stores of another scope are left out.
    /// To get a snapshot and exactly the changes after it, call this and <see cref="ToJson"/> in one <see cref="StoreScope.Batch(Action)"/>.
    /// </summary>
    /// <param name="store">The store.</param>
    /// <param name="listener">Gets every set in order, with no lock held.</param>
    /// <param name="path">A JSON Pointer. Only changes at it, above it or below it are reported.</param>
    /// <returns>The subscription. Dispose it to stop.</returns>
    /// <exception cref="ArgumentException">The path is malformed or doesn't begin with a property of the store.</exception>
    /// <remarks>
    /// A value that a transaction changes and changes back is not reported, and neither is the order of a dictionary's keys. An object in two places is
    /// reported at both paths, or only at the shortest if stores refer to each other in too many ways to list. A path to a row also reports list edits that
    /// shift another row to it. Subscribing walks the store once; after that only a set's item, or a row that is in one collection twice, takes a search.
    /// </remarks>
    public static IDisposable OnChange(this IStore store, Action<ChangeSet> listener, string path = "")
    {
        ArgumentNullException.ThrowIfNull(listener);
        var node = StoreNode.Of(store);
        JsonPointer.Parse(node, path);
        return ChangeSubscription.ToStore(node, listener, path);
    }

    /// <summary>Like the other overload, but gathers the changes until there has been none for a while, and reports them as one set.</summary>
    /// <param name="store">The store.</param>
    /// <param name="listener">Gets the gathered changes. The set has an action's name only if that action made all of them.</param>
    /// <param name="debounce">How long it has to be quiet, by the scope's clock.</param>
    /// <param name="path">A JSON Pointer. Only changes at it, above it or below it count.</param>
    /// <returns>The subscription. Dispose it to stop, and to drop changes that are still waiting.</returns>
    public static IDisposable OnChange(this IStore store, Action<ChangeSet> listener, TimeSpan debounce, string path = "")
    {
        ArgumentNullException.ThrowIfNull(listener);
        ArgumentOutOfRangeException.ThrowIfLessThan(debounce, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(debounce, TimeSpan.FromMilliseconds(int.MaxValue));
        var debouncer = new ChangeDebouncer(StoreNode.Of(store), listener, debounce);
        var subscription = store.OnChange(debouncer.Add, path);
        return new Subscription(() =>
        {
            debouncer.Dispose();
            subscription.Dispose();
        });
    }
}
