namespace StateStore;

/// <summary>A sorted <see cref="StoreView{T}"/>, whose ties can be sorted by further keys.</summary>
/// <typeparam name="T">The type of the items.</typeparam>
[SuppressMessage("Naming", "CA1710", Justification = "It is named for what it is, like StoreList.")]
public sealed class OrderedStoreView<T> : StoreView<T>
{
    internal OrderedStoreView(Sorting<T> stage)
        : base(stage)
    {
    }

    /// <summary>Puts items whose earlier keys are equal in ascending order of this one.</summary>
    public OrderedStoreView<T> ThenBy<TKey>(Func<T, TKey> keySelector, IComparer<TKey>? comparer = null) => Sort(Operator.ThenBy, keySelector, comparer);

    /// <summary>Puts items whose earlier keys are equal in descending order of this one.</summary>
    public OrderedStoreView<T> ThenByDescending<TKey>(Func<T, TKey> keySelector, IComparer<TKey>? comparer = null) =>
        Sort(Operator.ThenByDescending, keySelector, comparer);
}
