using System.Text.Json;

namespace StateStore;

/// <summary>A <see cref="StoreSet{T}"/> as a JSON array, in the order its items were added.</summary>
internal sealed partial class SetLayout<T>(JsonCodec? items) : NodeLayout
    where T : notnull
{
    private readonly ArrayJson<T> _array = new(items as JsonCodec<T> ?? JsonCodec.Of<T>());

    public override void Write(StateNode node, JsonSaving saving)
    {
        var set = (TableNode<T, NoResult>)node;
        saving.Visit(set)?.Track(set.Contents, saving.Thread);
        _array.Write(ItemsOf(set), saving);
    }

    public override void Load(ref Utf8JsonReader reader, StateNode node, JsonLoading loading, string? typeProperty)
    {
        var set = (TableNode<T, NoResult>)node;
        if (_array.Read(ref reader, ItemsOf(set), loading) is { } loaded)
        {
            Load(set, loaded, loading);
        }
    }

    public override JsonSlot Find(StateNode node, string segment, JsonLoading loading)
    {
        var set = (TableNode<T, NoResult>)node;
        using var read = set.BeginRead();
        var index = JsonPointer.Index(segment, set.Table.Count);
        var entry = index < set.Table.Count ? set.Table.First : null;
        for (var i = 0; entry is not null && i < index; i++)
        {
            entry = entry.Next;
        }

        return new(index, _array.Codec, entry is not null, entry is null ? null : entry.Key);
    }

    public override void Put(StateNode node, JsonSlot slot, object? value, bool isInsert, JsonLoading loading)
    {
        var (set, item) = ((TableNode<T, NoResult>)node, NotNull((T?)value));
        var isReplacing = slot.Exists && !isInsert;
        if (set.Table.Find(item) is { } present && !(isReplacing && present == set.Table.Find((T)slot.Value!)))
        {
            throw new JsonException("The set already has that item.");
        }

        if (!slot.Exists)
        {
            set.Set(item, default, loading.Thread);
            return;
        }

        var (all, index) = (ItemsOf(set), (int)slot.Key);
        Load(set, [.. all.AsSpan(0, index), item, .. all.AsSpan(isReplacing ? index + 1 : index)], loading);
    }

    public override void Remove(StateNode node, JsonSlot slot, JsonLoading loading) => ((TableNode<T, NoResult>)node).Remove((T)slot.Value!, loading.Thread, out _);

    private static T[] ItemsOf(TableNode<T, NoResult> set) => set.Table.ToArray(static entry => entry.Key);

    private static T NotNull(T? item) => item ?? throw new JsonException("A set can't hold null.");

    private void Load(TableNode<T, NoResult> set, List<T> all, JsonLoading loading)
    {
        var distinct = new OrderedDictionary<T, NoResult>(all.Count, set.Table.Comparer);
        all.ForEach(item => distinct.TryAdd(NotNull(item), default));
        TableLoader.Load(set, distinct, _array.Codec, values: null, loading);
    }
}
