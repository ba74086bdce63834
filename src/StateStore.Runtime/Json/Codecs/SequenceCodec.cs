using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace StateStore;

/// <summary>An array, or a BCL list or set. A place of an interface type may hold a tracked collection instead, and then keeps it.</summary>
internal sealed class SequenceCodec<T, TItem>(JsonCodec<TItem> items, Func<List<TItem>, T?, T> create) : JsonCodec<T>
    where T : IEnumerable<TItem>
{
    private readonly ArrayJson<TItem> _array = new(items);
    private readonly TrackedCodec<T> _tracked = new(create: null, keys: null, items);

    internal override bool HoldsState => items.HoldsState;

    internal override CodecParts Inside => _tracked.Inside;

    internal override NodeLayout LayoutOf(StateNode node) => _tracked.LayoutOf(node);

    internal override void Write(T value, JsonSaving saving)
    {
        if (value is ITrackedCollection)
        {
            _tracked.Write(value, saving);
        }
        else if (IsNothing(value))
        {
            saving.Writer.WriteNullValue();
        }
        else
        {
            _array.Write(ItemsOf(value), saving);
        }
    }

    internal override T Read(ref Utf8JsonReader reader, T current, JsonLoading loading) =>
        reader.TokenType == JsonTokenType.Null ? default!
        : current is ITrackedCollection { Node: var node } && loading.TryLoadInPlace(ref reader, node, LayoutOf(node)) ? current
        : _array.Read(ref reader, ItemsOf(current), loading) is { } loaded ? create(loaded, current)
        : current;

    internal override bool AreSame(T left, T right, JsonWork work)
    {
        if (IsNothing(left) || IsNothing(right))
        {
            return IsNothing(left) && IsNothing(right);
        }

        return left is ITrackedCollection || right is ITrackedCollection ? ReferenceEquals(left, right) : _array.AreSame(ItemsOf(left), ItemsOf(right), work);
    }

    private static bool IsNothing(T value) => value is null or ImmutableArray<TItem> { IsDefault: true };

    private static ReadOnlySpan<TItem> ItemsOf(T value) => value switch
    {
        null => [],
        TItem[] array => array,
        List<TItem> list => CollectionsMarshal.AsSpan(list),
        ImmutableArray<TItem> array => array.AsSpan(),
        _ => CollectionCopy.Of(value),
    };
}
