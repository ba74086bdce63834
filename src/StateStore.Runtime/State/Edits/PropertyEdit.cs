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

    protected override int SlotHash => Property.Index;

    private StoreNode Store => (StoreNode)Node;

    public override Edit Inverse() => new PropertyEdit<T>(Store, _source, newValue, oldValue);

    public override void Apply(ThreadState thread) => Store.Write(Store.Store, Property, ref Property.FieldOf(Store.Store), newValue);

    public override UndoStep ToUndoStep() => new PropertyUndoStep<T>(this);

    protected override bool WritesSameSlot(SlotEdit editOfSameNode) => editOfSameNode is PropertyEdit<T> other && other._source == _source;
}
