namespace StateStore;

/// <summary>Shown items that a control can edit.</summary>
internal interface IListBinding<T> : IShownItems<T>, IEditRecorder
{
    /// <summary>Makes a control's edit of one item to the real list. The index counts in <see cref="IShownItems{T}.Items"/>.</summary>
    void Edit(int index, int removeCount, T[] added);

    /// <summary>Empties the real list for a control.</summary>
    void Clear();
}
