namespace StateStore;

public sealed partial class Selection<T>
{
    /// <summary>Creates a cached value that belongs to a store, as one of its selectors does. It goes along if the store joins a scope.</summary>
    /// <param name="owner">The store.</param>
    /// <param name="compute">Computes the value. It must not write state.</param>
    /// <param name="comparer">Decides whether a new result is a change.</param>
    /// <param name="name">What error messages call it. The default is the function's source text.</param>
    public Selection(IStore owner, Func<T> compute, IEqualityComparer<T>? comparer = null, [CallerArgumentExpression(nameof(compute))] string? name = null)
        : this(StoreNode.Of(owner), Following(StoreNode.Of(owner), compute), comparer, name)
    {
    }

    // A store can't list its selections, which would keep them alive. They read something that it marks when it moves.
    private static Func<T> Following(StoreNode owner, Func<T> compute)
    {
        ArgumentNullException.ThrowIfNull(compute);
        if (owner.IsPinned)
        {
            return compute;
        }

        var move = owner.Extras.Move ?? StoreNode.Publish(ref owner.Extras.Move, new TrackedValue<bool>(owner.Store, value: false));
        return () =>
        {
            _ = move.Value;
            return compute();
        };
    }
}

internal sealed partial class StoreExtras
{
    public TrackedValue<bool>? Move;
}
