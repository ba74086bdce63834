namespace StateStore;

/// <summary>Starts live views of tracked collections, and has the operators that can't be members of <see cref="StoreView{T}"/>.</summary>
public static partial class StoreViewExtensions
{
    /// <summary>The list as a view, whose operators work like LINQ's but then follow each change at the cost of the rows it touches.</summary>
    public static StoreView<T> Live<T>(this StoreList<T> list)
    {
        ArgumentNullException.ThrowIfNull(list);
        return ViewOf<T>(list, static node => new ListRows<T>((ListNode<T>)node));
    }

    /// <summary>The set as a view, in the order its items were added. Its operators work like LINQ's, but then follow each change at the cost of the rows it touches.</summary>
    public static StoreView<T> Live<T>(this StoreSet<T> set)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(set);
        return ViewOf<T>(set, static node => new TableRows<T, NoResult, T>((TableNode<T, NoResult>)node, static (item, _) => item));
    }

    /// <summary>The entries as a view, in the order they were added. Its operators work like LINQ's, but then follow each change at the cost of the rows it touches.</summary>
    public static StoreView<KeyValuePair<TKey, TValue>> Live<TKey, TValue>(this StoreDictionary<TKey, TValue> dictionary)
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(dictionary);
        return ViewOf<KeyValuePair<TKey, TValue>>(
            dictionary,
            static node => new TableRows<TKey, TValue, KeyValuePair<TKey, TValue>>((TableNode<TKey, TValue>)node, static (key, value) => new(key, value)));
    }

    /// <summary>How many items match, kept up to date in O(1) for each change.</summary>
    public static int Count<T>(this StoreView<T> view, Func<T, bool> predicate)
    {
        ArgumentNullException.ThrowIfNull(view);
        var matching = Filter<T>.Of(view.Stage, predicate);
        return matching.Read(matching.CountSelector);
    }

    private static StoreView<T> ViewOf<T>(ITrackedCollection collection, Func<CollectionNode, Stage> create) =>
        StoreView<T>.Of(Unsafe.As<Stage<T>>(((CollectionNode)collection.Node).RowsOrNew(create)));
}
