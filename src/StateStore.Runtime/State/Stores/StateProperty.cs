using System.ComponentModel;

namespace StateStore.CompilerServices;

/// <summary>Returns a reference to the backing field of a property. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate ref T FieldAccessor<in TOwner, T>(TOwner owner);

/// <summary>A state property of a store class. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class StateProperty : StoreMember
{
    private protected StateProperty(string name, StateTraits traits)
        : base(name) => Traits = traits;

    internal StateTraits Traits { get; }

    internal abstract bool CanHoldNode { get; }

    /// <summary>The store or tracked collection the property holds, if it holds one.</summary>
    internal abstract StateNode? ChildOf(IStore store);

    internal abstract object? ReadBoxed(IGeneratedStore store);

    internal abstract StateJson CreateJson(StateJsonSettings settings);

    /// <summary>What the property holds now, for history.</summary>
    internal abstract Memento Remember(StoreNode node);
}

/// <inheritdoc/>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StateProperty<T>(string name, StateTraits traits, FieldAccessor<IStore, T> field) : StateProperty(name, traits)
{
    internal override bool CanHoldNode => StateNode.CanBeNode<T>();

    internal ref T FieldOf(IStore store) => ref field(store);

    internal override StateNode? ChildOf(IStore store) => StateNode.Of(field(store));

    internal override object? ReadBoxed(IGeneratedStore store) => store.Node.Read(store, in field(store));

    internal override Source CreateSource(StoreNode node) => new PropertySource<T>(node, this);

    internal override StateJson CreateJson(StateJsonSettings settings) => new StateJson<T>(this, settings);

    internal override Memento Remember(StoreNode node) => new PropertyMemento<T>(node, this, field(node.Store));
}
