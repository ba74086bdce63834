namespace StateStore;

// Reading and replacing all that a collection holds, boxed, so that one walk serves every type.
internal abstract partial class CollectionNode
{
    /// <summary>The items in order. In a table each key is followed by its value.</summary>
    public abstract object?[] CopyContents();

    /// <summary>Replaces the items, within the open transaction.</summary>
    public abstract void Refill(object?[] contents, ThreadState thread);
}

internal sealed partial class ListNode<T>
{
    public override object?[] CopyContents()
    {
        using var latch = TakeLatch();
        return Array.ConvertAll(Buffer.Items.ToArray(), static item => (object?)item);
    }

    public override void Refill(object?[] contents, ThreadState thread) => Splice(0, Buffer.Count, Array.ConvertAll(contents, static item => (T)item!), thread);
}

internal sealed partial class TableNode<TKey, TValue>
{
    public override object?[] CopyContents()
    {
        using var latch = TakeLatch();
        List<object?> contents = [];
        for (var entry = Table.First; entry is not null; entry = entry.Next)
        {
            contents.AddRange(entry.Key, entry.Value);
        }

        return [.. contents];
    }

    public override void Refill(object?[] contents, ThreadState thread)
    {
        Clear(thread);
        for (var i = 0; i < contents.Length; i += 2)
        {
            Set((TKey)contents[i]!, (TValue)contents[i + 1]!, thread);
        }
    }
}
