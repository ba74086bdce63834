namespace StateStore.CompilerServices;

public abstract partial class StateProperty
{
    internal abstract Memento Remember(StoreNode node);
}

public sealed partial class StateProperty<T>
{
    internal override Memento Remember(StoreNode node) => new PropertyMemento<T>(node, this, FieldOf(node.Store));
}
