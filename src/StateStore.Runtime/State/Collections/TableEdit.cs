namespace StateStore;

/// <summary>What a key holds: a value, or nothing.</summary>
internal readonly struct TableSlot<TValue>(bool isPresent, TValue value)
{
    public bool IsPresent => isPresent;

    public TValue Value => value;
}

/// <summary>Adds, replaces or removes one key of a dictionary or set.</summary>
internal sealed class TableEdit<TKey, TValue>(
    TableNode<TKey, TValue> table,
    OrderedTable<TKey, TValue>.Entry entry,
    TableSlot<TValue> before,
    TableSlot<TValue> after) : SlotEdit(table)
    where TKey : notnull
{
    public TableNode<TKey, TValue> Table => (TableNode<TKey, TValue>)Node;

    public OrderedTable<TKey, TValue>.Entry Entry => entry;

    public TKey Key => entry.Key;

    public TableSlot<TValue> Before => before;

    public TableSlot<TValue> After => after;

    public (long Entry, long Contents, long Keys) VersionsBefore { get; init; }

    protected override int SlotHash => Table.Table.Comparer.GetHashCode(Key);

    public override Edit Inverse() => new TableEdit<TKey, TValue>(Table, entry, after, before);

    public override void Apply(ThreadState thread)
    {
        if (after.IsPresent)
        {
            Table.Set(Key, after.Value, thread, entry);
        }
        else
        {
            Table.Remove(Key, thread, out _);
        }
    }

    public override void Undo(ThreadState thread)
    {
        Table.CarryOut(entry, before, VersionsBefore.Entry, thread);
        Table.Contents.Revert(VersionsBefore.Contents, thread);
        if (before.IsPresent != after.IsPresent)
        {
            Table.Keys.Revert(VersionsBefore.Keys, thread);
        }
    }

    public override UndoStep ToUndoStep() => new TableUndoStep<TKey, TValue>(this);

    protected override bool WritesSameSlot(SlotEdit editOfSameNode) =>
        Table.Table.Comparer.Equals(Key, ((TableEdit<TKey, TValue>)editOfSameNode).Key);
}
