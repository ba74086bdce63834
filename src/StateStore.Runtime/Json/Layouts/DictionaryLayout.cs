using System.Text.Json;

namespace StateStore;

/// <summary>A <see cref="StoreDictionary{TKey,TValue}"/> as a JSON object.</summary>
internal sealed partial class DictionaryLayout<TKey, TValue>(JsonCodec? keys, JsonCodec? values) : NodeLayout
    where TKey : notnull
{
    private readonly MapJson<TKey, TValue> _map = new(keys as JsonCodec<TKey> ?? JsonCodec.Of<TKey>(), values as JsonCodec<TValue> ?? JsonCodec.Of<TValue>());

    public override void Write(StateNode node, JsonSaving saving)
    {
        var table = (TableNode<TKey, TValue>)node;
        saving.Visit(table)?.Track(table.Contents, saving.Thread);
        _map.Write(table.Table.ToArray(static entry => entry.Pair), saving);
    }

    public override void Load(ref Utf8JsonReader reader, StateNode node, JsonLoading loading, string? typeProperty)
    {
        var table = (TableNode<TKey, TValue>)node;
        var loaded = _map.Read(ref reader, (IReadOnlyDictionary<TKey, TValue>)table.Facade, table.Table.Comparer, loading);
        TableLoader.Load(table, loaded, _map.Keys, _map.Values, loading);
    }

    public override JsonSlot Find(StateNode node, string segment, JsonLoading loading)
    {
        var key = _map.Keys.ParseKey(segment, loading);
        return ((TableNode<TKey, TValue>)node).TryGet(key, out var value) ? new(key, _map.Values, true, value) : new(key, _map.Values, false, null);
    }

    public override void Put(StateNode node, JsonSlot slot, object? value, bool isInsert, JsonLoading loading)
    {
        if (!slot.Exists || !_map.Values.AreSameBoxed(slot.Value, value, loading))
        {
            ((TableNode<TKey, TValue>)node).Overwrite((TKey)slot.Key, (TValue)value!, loading.Thread);
        }
    }

    public override void Remove(StateNode node, JsonSlot slot, JsonLoading loading) => ((TableNode<TKey, TValue>)node).Remove((TKey)slot.Key, loading.Thread, out _);
}
