namespace StateStore;

// The operators that give another view. None of them runs a function until that view is read.
public partial class StoreView<T>
{
    /// <summary>The items that match. The predicate runs again for an item when something it read for that item changes.</summary>
    public StoreView<T> Where(Func<T, bool> predicate) => Of(Filter<T>.Of(Stage, predicate));

    /// <summary>A result for each item. It is kept, also while the item moves, until something that the function read for it changes.</summary>
    public StoreView<TResult> Select<TResult>(Func<T, TResult> selector) => StoreView<TResult>.Of(Projection<T, TResult>.Of(Stage, Operator.Select, selector));

    /// <summary>The items in ascending order of a key. Those with equal keys keep their order.</summary>
    /// <remarks>Text keys with no comparer keep the culture of this call.</remarks>
    public OrderedStoreView<T> OrderBy<TKey>(Func<T, TKey> keySelector, IComparer<TKey>? comparer = null) => Sort(Operator.OrderBy, keySelector, comparer);

    /// <summary>The items in descending order of a key. Those with equal keys keep their order.</summary>
    public OrderedStoreView<T> OrderByDescending<TKey>(Func<T, TKey> keySelector, IComparer<TKey>? comparer = null) =>
        Sort(Operator.OrderByDescending, keySelector, comparer);

    /// <summary>All but the first items. Another count gives another view, over the same filtered and sorted rows.</summary>
    public StoreView<T> Skip(int count) => Of(Window<T>.Of(Stage, count, int.MaxValue));

    /// <summary>The first items. Another count gives another view, over the same filtered and sorted rows.</summary>
    public StoreView<T> Take(int count) => Of(Window<T>.Of(Stage, 0, count));

    /// <summary>A group for each key, in the order of their first items. Each is a view itself, and stays the same object until it is empty.</summary>
    public StoreView<StoreGroup<TKey, T>> GroupBy<TKey>(Func<T, TKey> keySelector, IEqualityComparer<TKey>? comparer = null)
    {
        ArgumentNullException.ThrowIfNull(keySelector);
        return StoreView<StoreGroup<TKey, T>>.Of(Stage.Derived.GetOrAdd(
            new(Operator.GroupBy, keySelector, comparer),
            Stage.Ranked,
            static (rows, key) => new Grouping<TKey, T, StoreGroup<TKey, T>>(
                rows,
                Projection<T, TKey>.Of(rows, Operator.Measure, (Func<T, TKey>)key.Function!),
                (IEqualityComparer<TKey>?)key.Comparer,
                static (members, groupKey) => new(members, groupKey))));
    }

    private protected OrderedStoreView<T> Sort<TKey>(Operator kind, Func<T, TKey> keySelector, IComparer<TKey>? comparer)
    {
        var sorted = Sorting<T, TKey>.Of(Stage, kind, keySelector, comparer);
        return (OrderedStoreView<T>)(sorted.View ??= new OrderedStoreView<T>(sorted));
    }
}
