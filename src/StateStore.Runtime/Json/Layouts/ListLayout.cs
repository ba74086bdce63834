using System.Runtime.InteropServices;
using System.Text.Json;

namespace StateStore;

/// <summary>A <see cref="StoreList{T}"/> as a JSON array.</summary>
internal sealed partial class ListLayout<T>(JsonCodec? items) : NodeLayout
{
    private readonly ArrayJson<T> _array = new(items as JsonCodec<T> ?? JsonCodec.Of<T>());

    public override void Write(StateNode node, JsonSaving saving)
    {
        var list = (ListNode<T>)node;
        saving.Visit(list)?.Track(list.Contents, saving.Thread);
        _array.Write(list.Buffer.Items, saving);
    }

    public override void Load(ref Utf8JsonReader reader, StateNode node, JsonLoading loading, string? typeProperty)
    {
        var list = (ListNode<T>)node;
        if (_array.Read(ref reader, list.Buffer.Items, loading) is { } loaded)
        {
            SpliceDifferences(list, CollectionsMarshal.AsSpan(loaded), loading);
        }
    }

    public override JsonSlot Find(StateNode node, string segment, JsonLoading loading)
    {
        var list = (ListNode<T>)node;
        using var read = list.BeginRead();
        var index = JsonPointer.Index(segment, list.Buffer.Count);
        return index < list.Buffer.Count ? new(index, _array.Codec, true, list.Buffer.Items[index]) : new(index, _array.Codec, false, null);
    }

    public override void Put(StateNode node, JsonSlot slot, object? value, bool isInsert, JsonLoading loading)
    {
        if (isInsert || !slot.Exists || !_array.Codec.AreSameBoxed(slot.Value, value, loading))
        {
            ((ListNode<T>)node).Splice((int)slot.Key, isInsert || !slot.Exists ? 0 : 1, [(T)value!], loading.Thread);
        }
    }

    public override void Remove(StateNode node, JsonSlot slot, JsonLoading loading) => ((ListNode<T>)node).Splice((int)slot.Key, 1, [], loading.Thread);

    public override bool TryMove(StateNode node, JsonSlot from, string to, JsonLoading loading)
    {
        ((StoreList<T>)node.Facade).Move((int)from.Key, JsonPointer.Index(to, ((ListNode<T>)node).Buffer.Count - 1));
        return true;
    }

    private void SpliceDifferences(ListNode<T> list, ReadOnlySpan<T> loaded, JsonLoading loading)
    {
        var (start, oldEnd, newEnd) = (0, list.Buffer.Count, loaded.Length);
        while (start < oldEnd && start < newEnd && IsSame(start, loaded[start]))
        {
            start++;
        }

        while (start < oldEnd && start < newEnd && IsSame(oldEnd - 1, loaded[newEnd - 1]))
        {
            (oldEnd, newEnd) = (oldEnd - 1, newEnd - 1);
        }

        if (oldEnd != newEnd)
        {
            list.Splice(start, oldEnd - start, loaded[start..newEnd], loading.Thread);
            return;
        }

        for (var end = start; start < newEnd; start = ++end)
        {
            while (end < newEnd && !IsSame(end, loaded[end]))
            {
                end++;
            }

            list.Splice(start, end - start, loaded[start..end], loading.Thread);
        }

        bool IsSame(int index, T item) => _array.Codec.AreSame(list.Buffer.Items[index], item, loading);
    }
}
