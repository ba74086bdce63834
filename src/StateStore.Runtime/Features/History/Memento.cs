namespace StateStore;

/// <summary>What one property or collection held at some moment. It is shallow: the stores in it have their own.</summary>
internal abstract class Memento(StateNode node)
{
    public StateNode Node => node;

    /// <summary>Whether that is what it holds now.</summary>
    public abstract bool IsCurrent { get; }

    /// <summary>Call it inside a transaction of the node's scope.</summary>
    public abstract void Restore(ThreadState thread);

    /// <summary>Adds the stores and collections that restoring would put back.</summary>
    public abstract void CollectNodes(List<StateNode> nodes);
}

internal sealed class PropertyMemento<T>(StoreNode store, StateProperty<T> property, T value) : Memento(store)
{
    public override bool IsCurrent => StateEquality.AreIdentical(property.FieldOf(Store.Store), value);

    private StoreNode Store => (StoreNode)Node;

    public override void Restore(ThreadState thread) => Store.Restore(property, value, thread);

    public override void CollectNodes(List<StateNode> nodes) => StateNode.Collect<T>(nodes, value);
}

internal sealed class ListMemento<T>(ListNode<T> list) : Memento(list)
{
    private readonly T[] _items = list.Buffer.Items.ToArray();

    public override bool IsCurrent => List.Buffer.Items.SequenceEqual(_items, EqualityComparer<T>.Create(StateEquality.AreIdentical));

    private ListNode<T> List => (ListNode<T>)Node;

    public override void Restore(ThreadState thread) => List.Splice(0, List.Buffer.Count, _items, thread);

    public override void CollectNodes(List<StateNode> nodes) => StateNode.Collect<T>(nodes, _items);
}

internal sealed class TableMemento<TKey, TValue>(TableNode<TKey, TValue> table) : Memento(table)
    where TKey : notnull
{
    // Older steps put keys back by the places of their entries, so these are kept and not made anew.
    private readonly (OrderedTable<TKey, TValue>.Entry Entry, TValue Value)[] _entries = table.Table.ToArray(static entry => (entry, entry.Value));

    public override bool IsCurrent => Table.Table.Count == _entries.Length && Array.TrueForAll(_entries, kept => kept.Entry.IsLinked && StateEquality.AreIdentical(kept.Entry.Value, kept.Value));

    private TableNode<TKey, TValue> Table => (TableNode<TKey, TValue>)Node;

    public override void Restore(ThreadState thread)
    {
        Table.Clear(thread);
        Array.ForEach(_entries, kept => Table.Overwrite(kept.Entry.Key, kept.Value, thread, kept.Entry));
    }

    public override void CollectNodes(List<StateNode> nodes)
    {
        foreach (var (entry, value) in _entries)
        {
            StateNode.Collect<TKey>(nodes, entry.Key);
            StateNode.Collect<TValue>(nodes, value);
        }
    }
}

internal abstract partial class CollectionNode
{
    public abstract Memento Remember();
}

internal sealed partial class ListNode<T>
{
    public override Memento Remember() => new ListMemento<T>(this);
}

internal sealed partial class TableNode<TKey, TValue>
{
    public override Memento Remember() => new TableMemento<TKey, TValue>(this);
}
