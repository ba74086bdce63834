using System.Text.Json;

namespace StateStore;

/// <summary>A BCL dictionary. A place of an interface type may hold a tracked one instead, and then keeps it.</summary>
internal sealed class MapCodec<T, TKey, TValue>(JsonCodec<TKey> keys, JsonCodec<TValue> values, Func<OrderedDictionary<TKey, TValue>, T?, T> create) : JsonCodec<T>
    where T : IEnumerable<KeyValuePair<TKey, TValue>>
    where TKey : notnull
{
    private readonly MapJson<TKey, TValue> _map = new(keys, values);
    private readonly TrackedCodec<T> _tracked = new(create: null, keys, values);

    internal override bool HoldsState => values.HoldsState;

    internal override CodecParts Inside => _tracked.Inside;

    internal override NodeLayout LayoutOf(StateNode node) => _tracked.LayoutOf(node);

    internal override void Write(T value, JsonSaving saving)
    {
        if (value is null or ITrackedCollection)
        {
            _tracked.Write(value!, saving);
        }
        else
        {
            _map.Write(value, saving);
        }
    }

    internal override T Read(ref Utf8JsonReader reader, T current, JsonLoading loading) =>
        reader.TokenType == JsonTokenType.Null ? default!
        : current is ITrackedCollection { Node: var node } && loading.TryLoadInPlace(ref reader, node, LayoutOf(node)) ? current
        : create(_map.Read(ref reader, current as IReadOnlyDictionary<TKey, TValue>, comparer: null, loading), current);

    internal override bool AreSame(T left, T right, JsonWork work) => left is null or ITrackedCollection || right is null or ITrackedCollection
        ? ReferenceEquals(left, right)
        : left.SequenceEqual(right, EqualityComparer<KeyValuePair<TKey, TValue>>.Create(
            (first, second) => keys.AreSame(first.Key, second.Key, work) && values.AreSame(first.Value, second.Value, work)));
}
