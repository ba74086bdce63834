namespace StateStore;

/// <summary>How a view reads as a list. Each read is tracked. The members that speak of counting are for <see cref="CountedItems{T}"/>.</summary>
internal interface IViewItems<T>
{
    T[] ToArray();

    IEnumerator<T> Enumerate();

    int IndexOf(T item);

    T ItemAt(int index);

    int CountAndRemember();

    T ItemAsCounted(int index);

    /// <summary>The array may be shared.</summary>
    T[] ItemsAsCounted();

    /// <summary>Depends on the items without reading them, and without throwing if they fail.</summary>
    /// <returns>The source that stands for them.</returns>
    Source Track();
}
