using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>Where a path leads: a slot of the last store or tracked collection on the way, and what is left of the path inside the slot's value.</summary>
internal sealed record PathTarget(StateNode Node, NodeLayout Layout, JsonSlot Slot, string[] Rest)
{
    /// <param name="store">The root.</param>
    /// <param name="path">At least one segment.</param>
    /// <param name="loading">Reads the keys.</param>
    public static PathTarget Find(StoreNode store, string[] path, JsonLoading loading)
    {
        (StateNode Node, NodeLayout Layout) at = (store, store.Shape.Layout);
        for (var i = 0; ; i++)
        {
            var slot = at.Layout.Find(at.Node, path[i], loading);
            if (i == path.Length - 1 || StateNode.Of(slot.Value) is not { } child)
            {
                return i == path.Length - 1 || slot.Exists ? new(at.Node, at.Layout, slot, path[(i + 1)..]) : throw PlainJson.Missing();
            }

            at = (child, slot.Codec.LayoutOf(child));
        }
    }

    /// <summary>Writes the JSON at a path, which must exist.</summary>
    public static void Write(StoreNode store, string[] path, JsonLoading loading, JsonSaving saving)
    {
        if (path.Length == 0)
        {
            store.Shape.Layout.Write(store, saving);
        }
        else if (Find(store, path, loading) is var target && target.Rest.Length > 0)
        {
            PlainJson.Write(PlainJson.Get(target.ValueAsJson(loading), target.Rest), saving);
        }
        else
        {
            target.ThatExists(loading).Slot.Write(saving);
        }
    }

    public PathTarget ThatExists(JsonLoading loading)
    {
        if (Rest.Length > 0)
        {
            PlainJson.Get(ValueAsJson(loading), Rest);
        }

        return Slot.Exists ? this : throw PlainJson.Missing();
    }

    /// <summary>Stores a value. As an assignment would, it replaces a store or collection there, unless the property is get-only.</summary>
    public void Put(ReadOnlySpan<byte> json, bool isInsert, JsonLoading loading)
    {
        loading.Reach(Node);
        if (Rest.Length > 0)
        {
            var value = PlainJson.Parse(json, loading);
            EditInside(document => PlainJson.Put(document, Rest, value, isInsert), loading);
        }
        else if (Slot.FixedNode is { } child)
        {
            loading.ReadDerived(json, (ref reader) => Slot.Codec.LoadFixed(ref reader, child, loading));
        }
        else
        {
            // A plain value passes on its comparer. A store that has no constructor to call is better updated than refused.
            var keepsCurrent = Slot.Codec.HoldsState ? !isInsert && !Slot.Codec.CanCreate : Slot.Key is not int;
            Layout.Put(Node, Slot, Read(json, keepsCurrent ? Slot.Value : null, loading), isInsert, loading);
        }
    }

    public void Remove(JsonLoading loading)
    {
        loading.Reach(Node);
        if (Rest.Length > 0)
        {
            EditInside(document => PlainJson.Remove(document, Rest), loading);
        }
        else
        {
            ThatExists(loading).Layout.Remove(Node, Slot, loading);
        }
    }

    private JsonNode? ValueAsJson(JsonLoading loading) => PlainJson.Parse(loading.Render(Slot.Write), loading);

    private void EditInside(Action<JsonNode?> edit, JsonLoading loading)
    {
        var document = ValueAsJson(loading);
        edit(document);
        var value = Read(loading.Render(saving => PlainJson.Write(document, saving)).ToArray(), Slot.Value, loading);
        Layout.Put(Node, Slot, value, isInsert: false, loading);
    }

    private object? Read(ReadOnlySpan<byte> json, object? current, JsonLoading loading)
    {
        object? value = null;
        loading.ReadDerived(json, (ref reader) => value = Slot.Codec.ReadBoxed(ref reader, current, loading));
        return value;
    }
}
