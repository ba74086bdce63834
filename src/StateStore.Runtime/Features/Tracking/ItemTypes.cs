namespace StateStore;

/// <summary>Gets a collection's type arguments as type arguments, which code that only has a <see cref="Type"/> can't do without reflection.</summary>
internal interface IItemTypeVisitor
{
    void Visit<T>();
}

public sealed partial class ReadTracker
{
    /// <summary>Shows the item types of the collections that were read, and of those in the stores that were read.</summary>
    internal void ShowItemTypes(IItemTypeVisitor visitor)
    {
        var nodes = Reads.Homes(throughSelectors: false).OfType<StateNode>().ToList();
        nodes.OfType<StoreNode>().ToList().ForEach(store => store.CollectChildren(nodes));
        nodes.ForEach(node => (node as CollectionNode)?.ShowItemTypes(visitor));
    }
}

internal abstract partial class CollectionNode
{
    public abstract void ShowItemTypes(IItemTypeVisitor visitor);
}

internal sealed partial class ListNode<T>
{
    public override void ShowItemTypes(IItemTypeVisitor visitor) => visitor.Visit<T>();
}

internal sealed partial class TableNode<TKey, TValue>
{
    public override void ShowItemTypes(IItemTypeVisitor visitor)
    {
        visitor.Visit<TKey>();
        visitor.Visit<TValue>();
        visitor.Visit<KeyValuePair<TKey, TValue>>();
    }
}
