namespace StateStore.CompilerServices;

// Reading and replacing a property, boxed, so that one walk serves every type.
public abstract partial class StateProperty
{
    /// <summary>The value, with no tracking and no binding.</summary>
    internal abstract object? Peek(IStore store);

    /// <summary>Call it inside an operation.</summary>
    internal abstract object? ReadTrackedBoxed(IGeneratedStore store);

    /// <summary>Whether it holds a plain value of a type that leaves no room for a store, such as a record or an array.</summary>
    internal abstract bool IsPlainIn(IStore store);

    /// <summary>Writes past the setter and its hooks, within the open transaction.</summary>
    internal abstract void Put(StoreNode node, object? value, ThreadState thread);
}

public sealed partial class StateProperty<T>
{
    internal override object? Peek(IStore store) => FieldOf(store);

    internal override object? ReadTrackedBoxed(IGeneratedStore store) => store.Node.ReadTracked(store, this, in FieldOf(store));

    internal override bool IsPlainIn(IStore store) => !CanHoldNode || typeof(T).IsArray || FieldOf(store) is IEquatable<T> and not IStore;

    internal override void Put(StoreNode node, object? value, ThreadState thread)
    {
        if (node.IsCopy && node.IsNewborn(thread))
        {
            WriteBoxed(node.Store, value);
        }
        else
        {
            node.Restore(this, (T)value!, thread);
        }
    }
}
