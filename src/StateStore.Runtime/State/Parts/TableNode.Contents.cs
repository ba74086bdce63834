namespace StateStore;

internal sealed partial class TableNode<TKey, TValue>
{
    public override StateKind PartsKind => isSet ? StateKind.Set : StateKind.Dictionary;

    public override bool CanHoldNodes => isSet ? CanBeNode<TKey>() : CanBeNode<TValue>();

    public override object CreateEmpty() => isSet ? new StoreSet<TKey>(Table.Comparer) : new StoreDictionary<TKey, TValue>(Table.Comparer);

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

    // A key can only be added at the end, so those that stay are the ones already in the wanted order.
    public override void Refill(object?[] contents, ThreadState thread)
    {
        List<TKey> leaving = [];
        var kept = 0;
        for (var entry = Table.First; entry is not null; entry = entry.Next)
        {
            if (kept < contents.Length && StateEquality.AreEqual(entry.Key, (TKey)contents[kept]!))
            {
                kept += 2;
            }
            else
            {
                leaving.Add(entry.Key);
            }
        }

        if (kept == 0)
        {
            Clear(thread);
        }

        leaving.ForEach(key => Remove(key, thread, out _));
        for (var i = 0; i < contents.Length; i += 2)
        {
            Set((TKey)contents[i]!, (TValue)contents[i + 1]!, thread);
        }
    }
}
