namespace StateStore;

public static partial class StoreExtensions
{
    /// <summary>Starts recording what changes in the store, however deep, so that it can be undone. <see cref="TransientAttribute"/> state is left out.</summary>
    /// <param name="store">The store.</param>
    /// <param name="limit">How many steps can be undone. Older ones are forgotten.</param>
    /// <returns>The history. Dispose it to stop recording.</returns>
    public static StoreHistory TrackHistory(this IStore store, int limit = 100)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);
        var node = StoreNode.Of(store);
        using var operation = Operation.Enter(node);
        operation.Scope.ThrowIfDisposed();
        return new(node, limit);
    }
}
