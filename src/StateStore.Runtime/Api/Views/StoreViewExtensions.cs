namespace StateStore;

/// <summary>Starts live views of tracked collections, and has the operators that can't be members of <see cref="StoreView{T}"/>.</summary>
public static partial class StoreViewExtensions
{
    /// <summary>The list as a view, whose operators work like LINQ's but then follow each change at the cost of the rows it touches.</summary>
    public static StoreView<T> Live<T>(this StoreList<T> list)
    {
        ArgumentNullException.ThrowIfNull(list);
        var rows = RowsOf<T>(list, static node => new ListRows<T>((ListNode<T>)node));
        return (StoreView<T>)(rows.View ??= new StoreView<T>(rows, new ListItems<T>(list, (ListNode<T>)rows.Collection)));
    }

    /// <summary>The set as a view, in the order its items were added. Its operators work like LINQ's, but then follow each change at the cost of the rows it touches.</summary>
    public static StoreView<T> Live<T>(this StoreSet<T> set)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(set);
        return StoreView<T>.Of(RowsOf<T>(set, static node => new TableRows<T, NoResult, T>((TableNode<T, NoResult>)node, static (item, _) => item)));
    }

    /// <summary>The entries as a view, in the order they were added. Its operators work like LINQ's, but then follow each change at the cost of the rows it touches.</summary>
    public static StoreView<KeyValuePair<TKey, TValue>> Live<TKey, TValue>(this StoreDictionary<TKey, TValue> dictionary)
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(dictionary);
        return StoreView<KeyValuePair<TKey, TValue>>.Of(RowsOf<KeyValuePair<TKey, TValue>>(
            dictionary,
            static node => new TableRows<TKey, TValue, KeyValuePair<TKey, TValue>>((TableNode<TKey, TValue>)node, static (key, value) => new(key, value))));
    }

    /// <summary>How many items match, kept up to date in O(1) for each change.</summary>
    public static int Count<T>(this StoreView<T> view, Func<T, bool> predicate)
    {
        ArgumentNullException.ThrowIfNull(view);
        var matching = Filter<T>.Of(view.Stage, predicate);
        return matching.Read(matching.CountSelector);
    }

    private static Stage<T> RowsOf<T>(ITrackedCollection collection, Func<CollectionNode, Stage> create) =>
        Unsafe.As<Stage<T>>(Unsafe.As<CollectionNode>(collection.Node).RowsOrNew(create));
}
