using System.Text.Json.Serialization.Metadata;

namespace StateStore;

/// <summary>Stands in for the missing setter of a property: it moves what the serializer has read into the object that the property holds.</summary>
internal sealed class GetOnlySetter(JsonPropertyInfo property)
{
    public void Set(object store, object? read)
    {
        if (read is null || HeldBy(store) is not { } held || held == read)
        {
            return;
        }

        Disown(StateNode.Of(read)!);
        if (held is IRefillable collection)
        {
            collection.Refill(read);
            return;
        }

        foreach (var member in property.Options.GetTypeInfo(property.PropertyType).Properties)
        {
            if (member.Set?.Target is GetOnlySetter nested)
            {
                nested.Set(held, nested.HeldBy(read));
            }
            else if (member is { Get: { } get, Set: { } set })
            {
                set(held, get(read));
            }
        }
    }

    // What the serializer made is thrown away, so its contents must be free to move to a scope with their new holder.
    private static void Disown(StateNode temporary)
    {
        List<StateNode> children = [];
        temporary.CollectChildren(children);
        foreach (var child in children)
        {
            if (child.FirstOwnerId == temporary.Id)
            {
                child.FirstOwnerId = 0;
            }

            if (child is CollectionNode collection && collection.FirstHolder == temporary)
            {
                collection.FirstHolder = null;
            }
        }
    }

    // Only an instance can tell get-only state from a selector, a computed property or a private setter, none of which JSON may write to.
    private object? HeldBy(object store)
    {
        var node = StoreNode.Of((IStore)store);
        if (Array.Find(node.Shape.Layout.Properties, IsNamed) is not ({ IsGetOnly: true } and ({ IsLoaded: true } or { IsSecret: true })))
        {
            return null;
        }

        // One that has a scope before its holder does is shared with others.
        var held = property.Get!(store);
        return StateNode.Of(held) is { } child && (node.IsPinned ? child.Scope == node.Scope : !child.IsPinned) ? held : null;
    }

    private bool IsNamed(StateJson state) =>
        state.Name == property.Name || (property.Options.PropertyNamingPolicy?.ConvertName(state.State.Name) ?? state.State.Name) == property.Name;
}
