namespace StateStore.CompilerServices;

/// <summary>The members of one store class, with those it inherits. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class StoreShape
{
    private readonly StoreShape? _base;

    private StoreShape(string name, StoreShape? baseShape, StateProperty[] properties, SelectorProperty[] selectors)
    {
        (Name, _base, OnSourceCreated) = (name, baseShape, baseShape?.OnSourceCreated);
        Members = [.. baseShape?.Members ?? [], .. properties, .. selectors];
        NodeProperties = [.. baseShape?.NodeProperties ?? [], .. Array.FindAll(properties, property => property.CanHoldNode)];
        if (MetadataUpdater.IsSupported)
        {
            // A member's index must then outlast its place in the list.
            JoinEarlierEditions();
            return;
        }

        for (var i = baseShape?.MemberCount ?? 0; i < Members.Length; i++)
        {
            Members[i].Index = i;
        }
    }

    internal string Name { get; }

    /// <summary>All state and selector properties, base first, hidden ones included.</summary>
    internal StoreMember[] Members { get; }

    internal int MemberCount => Members.Length;

    /// <summary>The properties whose type allows them to hold a store or tracked collection.</summary>
    internal StateProperty[] NodeProperties { get; }

    /// <summary>Hears of each member's first use, and with null of the store's. With one, a write always creates the property's source.</summary>
    internal Action<StoreNode, StoreMember?>? OnSourceCreated { get; private init; }
}
