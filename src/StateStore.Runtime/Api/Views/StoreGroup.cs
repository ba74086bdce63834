namespace StateStore;

/// <summary>The items of a <see cref="StoreView{T}"/> that have one key. Once it has lost its last item it stays empty, and the key gets a new group if it returns.</summary>
/// <typeparam name="TKey">The type of the key.</typeparam>
/// <typeparam name="T">The type of the items.</typeparam>
[DebuggerDisplay("Key = {Key}, Count = {Count}")]
[SuppressMessage("Naming", "CA1710", Justification = "It is named for what it is, like StoreList.")]
public sealed class StoreGroup<TKey, T> : StoreView<T>, IGrouping<TKey, T>
{
    internal StoreGroup(Stage<T> members, TKey key)
        : base(members) => Key = key;

    /// <inheritdoc/>
    public TKey Key { get; }
}
