using System.Text.Json;

namespace StateStore;

/// <summary>How the contents of a store or tracked collection map to a JSON object or array, as a whole and segment by segment.</summary>
internal abstract partial class NodeLayout
{
    public abstract void Write(StateNode node, JsonSaving saving);

    /// <summary>Makes the node hold what the JSON has, writing only what differs.</summary>
    /// <param name="reader">Stands at the start of the object or array.</param>
    /// <param name="node">The node.</param>
    /// <param name="loading">The load.</param>
    /// <param name="typeProperty">The name of a store's discriminator, which is not state.</param>
    public abstract void Load(ref Utf8JsonReader reader, StateNode node, JsonLoading loading, string? typeProperty);

    /// <summary>What a segment of a path names. It throws if that is nothing which could be added either.</summary>
    public abstract JsonSlot Find(StateNode node, string segment, JsonLoading loading);

    /// <summary>Stores a value in a slot that <see cref="Find"/> gave. In an array it goes before the item there, or replaces it.</summary>
    public abstract void Put(StateNode node, JsonSlot slot, object? value, bool isInsert, JsonLoading loading);

    public abstract void Remove(StateNode node, JsonSlot slot, JsonLoading loading);

    /// <returns>False if moving within this node is no different from removing and adding.</returns>
    public virtual bool TryMove(StateNode node, JsonSlot from, string to, JsonLoading loading) => false;
}

/// <summary>One property, key or index of a node.</summary>
/// <param name="Key">The <see cref="StateJson"/>, key or index.</param>
/// <param name="Codec">The codec of its value.</param>
/// <param name="Exists">Whether the JSON has it now.</param>
/// <param name="Value">What it holds.</param>
internal readonly record struct JsonSlot(object Key, JsonCodec Codec, bool Exists, object? Value)
{
    /// <summary>The store or collection of a get-only property, which is loaded in place and never replaced.</summary>
    public StateNode? FixedNode => Key is StateJson { IsGetOnly: true } ? StateNode.Of(Value) : null;

    public void Write(JsonSaving saving)
    {
        if (FixedNode is { } node)
        {
            Codec.LayoutOf(node).Write(node, saving);
        }
        else
        {
            Codec.WriteBoxed(Value, saving);
        }
    }
}

internal abstract partial class CollectionNode
{
    /// <summary>The collection as JSON, with the codecs that the place holding it was declared with, where it has them.</summary>
    public abstract NodeLayout CreateLayout(JsonCodec? keys, JsonCodec? items);
}

internal sealed partial class ListNode<T>
{
    public override NodeLayout CreateLayout(JsonCodec? keys, JsonCodec? items) => new ListLayout<T>(items);
}

internal sealed partial class TableNode<TKey, TValue>
{
    public override NodeLayout CreateLayout(JsonCodec? keys, JsonCodec? items) => isSet ? new SetLayout<TKey>(items) : new DictionaryLayout<TKey, TValue>(keys, items);
}
