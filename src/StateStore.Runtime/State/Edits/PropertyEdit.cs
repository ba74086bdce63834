namespace StateStore;

/// <summary>A write to a state property. It only reports the write: undoing within the transaction is the source's job.</summary>
internal sealed class PropertyEdit<T>(StoreNode node, PropertySource<T> source, T oldValue, T newValue) : SlotEdit(node)
{
    private readonly PropertySource<T> _source = source;
    private readonly long _versionBeforeTransaction = source.OriginalVersion;

    public StateProperty<T> Property => _source.Property;

    public T OldValue => oldValue;

    public T NewValue => newValue;

    public override bool IsNetChange => _source.Version != _versionBeforeTransaction;

    public override bool IsTransient => Property.Traits.HasFlag(StateTraits.Transient);

    public override object Target => _source;

    protected override int SlotHash => Property.Index;

    private StoreNode Store => (StoreNode)Node;

    public override void Revert(ThreadState thread) => Store.Restore(Property, oldValue, thread);

    public override bool TakesBack(Edit earlier) => StateEquality.AreIdentical(((PropertyEdit<T>)earlier).OldValue, newValue);

    public override void CollectNodes(List<StateNode> nodes, bool added) => StateNode.Collect<T>(nodes, added ? newValue : oldValue);

    protected override void CondenseWith(List<Edit> all, List<Edit> result) => result.Add(new PropertyEdit<T>(Store, _source, oldValue, ((PropertyEdit<T>)all[^1]).NewValue));

    protected override bool WritesSameSlot(SlotEdit editOfSameNode) => editOfSameNode is PropertyEdit<T> other && other._source == _source;
}
