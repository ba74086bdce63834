namespace StateStore;

/// <summary>What a key holds: a value, or nothing.</summary>
internal readonly struct Optional<TValue>(bool isPresent, TValue value)
{
    public bool IsPresent => isPresent;

    public TValue Value => value;
}

/// <summary>Adds, replaces or removes one key of a dictionary or set.</summary>
internal sealed class TableEdit<TKey, TValue>(
    TableNode<TKey, TValue> table,
    OrderedTable<TKey, TValue>.Entry entry,
    Optional<TValue> before,
    Optional<TValue> after) : SlotEdit(table)
    where TKey : notnull
{
    public TableNode<TKey, TValue> Table => (TableNode<TKey, TValue>)Node;

    public OrderedTable<TKey, TValue>.Entry Entry => entry;

    public TKey Key => entry.Key;

    public Optional<TValue> Before => before;

    public Optional<TValue> After => after;

    public (long Entry, long Contents, long Keys) VersionsBefore { get; init; }

    public override object Target => entry;

    protected override int SlotHash => Table.Table.Comparer.GetHashCode(Key);

    public override void Revert(ThreadState thread)
    {
        if (!before.IsPresent)
        {
            Table.Remove(Key, thread, out _);
        }
        else if (Table.Table.Find(Key) is not { } present || !StateEquality.AreIdentical(present.Value, before.Value))
        {
            Table.Overwrite(Key, before.Value, thread, entry);
        }
    }

    // A key that was removed and added again has another entry, and so another place in the order.
    public override bool TakesBack(Edit earlier) => (TableEdit<TKey, TValue>)earlier is var first && first.Before.IsPresent
        ? after.IsPresent && entry == first.Entry && StateEquality.AreIdentical(first.Before.Value, after.Value)
        : !after.IsPresent;

    public override void CollectNodes(List<StateNode> nodes, bool added)
    {
        StateNode.Collect<TKey>(nodes, (added ? before : after).IsPresent ? [] : [Key]);
        StateNode.Collect<TValue>(nodes, (added ? after : before).Value);
    }

    // A key that came and went is left out, unless its edit is the first, which knows the versions to go back to.
    protected override void CondenseWith(List<Edit> all, List<Edit> result)
    {
        var last = ((TableEdit<TKey, TValue>)all[^1]).After;
        if (before.IsPresent || last.IsPresent || result.Count == 0)
        {
            result.Add(new TableEdit<TKey, TValue>(Table, entry, before, last) { VersionsBefore = VersionsBefore });
        }
    }

    public override void Undo(ThreadState thread)
    {
        if (before.IsPresent || after.IsPresent)
        {
            Table.CarryOut(entry, before, VersionsBefore.Entry, thread);
        }

        Table.Contents.Revert(VersionsBefore.Contents, thread);
        if (Table.Keys.Version != VersionsBefore.Keys)
        {
            Table.Keys.Revert(VersionsBefore.Keys, thread);
        }
    }

    protected override bool WritesSameSlot(SlotEdit editOfSameNode) =>
        Table.Table.Comparer.Equals(Key, ((TableEdit<TKey, TValue>)editOfSameNode).Key);
}
