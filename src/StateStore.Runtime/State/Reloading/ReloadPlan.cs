namespace StateStore.CompilerServices;

/// <summary>What hot reload has to know of one store class. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ReloadPlan
{
    internal ReloadPlan(Type shapeType) => (StoreType, IsReplacement) = (shapeType, shapeType.Name.Contains('#'));

    /// <summary>Whether an edit made the shape's class. The compiler then adds # and a number to its name.</summary>
    internal bool IsReplacement { get; }

    /// <summary>What stays the same when an edit replaces the shape's class.</summary>
    internal Type StoreType { get; private set; }

    internal (Func<StoreShape> Newest, Func<StoreShape> Rebuild)? Base { get; private set; }

    internal List<(StateProperty Property, Action<IStore> InitializeIfUnset)> Initializers { get; } = [];

    /// <summary>Names the class.</summary>
    public void Class(Type type) => StoreType = type;

    /// <summary>Describes how the class follows edits of its base store.</summary>
    /// <param name="newest">Gives the base's shape.</param>
    /// <param name="rebuild">Makes this shape again, on that one.</param>
    public void Inherits(Func<StoreShape> newest, Func<StoreShape> rebuild) => Base = (newest, rebuild);

    /// <summary>Describes a state property.</summary>
    /// <param name="property">The property.</param>
    /// <param name="read">Calls its getter.</param>
    /// <param name="initializer">Gives its first value, for stores that were constructed without it.</param>
    public void Property<T>(StateProperty<T> property, Action<IStore> read, Func<T>? initializer = null)
    {
        if (!IsReplacement)
        {
            return;
        }

        property.FindFieldThrough(read);
        if (initializer is not null)
        {
            Initializers.Add((property, InitializeIfUnset));
        }

        void InitializeIfUnset(IStore store)
        {
            if (StateEquality.AreIdentical(property.FieldOf(store), default!))
            {
                var value = initializer();
                lock (Initializers)
                {
                    ref var field = ref property.FieldOf(store);
                    field = StateEquality.AreIdentical(field, default!) ? value : field;
                }
            }
        }
    }
}

public sealed partial class StateProperty<T>
{
    internal void FindFieldThrough(Action<IStore> read) => _field = store => ref FieldProbe.Find<T>(store, Name, read);
}
