namespace StateStore;

/// <summary>A view of a whole list reads the list itself. It needs no tree, and an app that only counts is trimmed of that code.</summary>
internal sealed class ListItems<T>(StoreList<T> list, ListNode<T> node) : IViewItems<T>
{
    public T[] ToArray() => list.ToArray();

    public IEnumerator<T> Enumerate() => list.GetEnumerator();

    public int IndexOf(T item) => list.IndexOf(item);

    public T ItemAt(int index) => list[index];

    public int CountAndRemember() => list.CountAndRemember();

    public T ItemAsCounted(int index) => list.ItemAsCounted(index);

    public T[] ItemsAsCounted() => list.ItemsAsCounted();

    public Source Track() => Operation.Read(node, node, static (node, thread) =>
    {
        thread.Reader?.Track(node.Contents, thread);
        return node.Contents;
    });
}
