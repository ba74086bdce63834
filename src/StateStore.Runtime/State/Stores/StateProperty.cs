namespace StateStore.CompilerServices;

/// <summary>Returns a reference to the backing field of a property. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate ref T FieldAccessor<in TOwner, T>(TOwner owner);

/// <summary>A state property of a store class. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class StateProperty : StoreMember
{
    private protected StateProperty(string name, StateTraits traits)
        : base(name) => Traits = traits;

    internal StateTraits Traits { get; }

    internal abstract bool CanHoldNode { get; }

    /// <summary>The store or tracked collection the property holds, if it holds one.</summary>
    internal abstract StateNode? ChildOf(IStore store);

    internal abstract object? ReadBoxed(IGeneratedStore store);

    /// <summary>Assigns the property, whatever its setter allows.</summary>
    internal abstract void WriteBoxed(IGeneratedStore store, object? value);
}

/// <inheritdoc/>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class StateProperty<T>(string name, StateTraits traits, FieldAccessor<IStore, T> field) : StateProperty(name, traits)
{
    /// <summary>Hears of each assignment before it is made, at least until the property has a source.</summary>
    internal Action<StoreNode, T>? Assigning;

    /// <summary>Hears of each write that bypasses the setter, such as a load's, before it is made.</summary>
    internal Action<StoreNode>? Overwriting;

    /// <summary>What its setter last went through, if it has hooks.</summary>
    internal SetterHooks<T>? Hooks;

    private FieldAccessor<IStore, T> _field = field;

    internal override Type ValueType => typeof(T);

    internal override bool CanHoldNode => StateNode.CanBeNode<T>();

    internal ref T FieldOf(IStore store) => ref _field(store);

    internal override StateNode? ChildOf(IStore store) => StateNode.Of(_field(store));

    internal override object? ReadBoxed(IGeneratedStore store) => store.Node.Read(store, in _field(store));

    internal override void WriteBoxed(IGeneratedStore store, object? value) => store.Node.Write(store, this, ref _field(store), (T)value!);

    internal override Source CreateSource(StoreNode node) => new PropertySource<T>(node, this);
}
