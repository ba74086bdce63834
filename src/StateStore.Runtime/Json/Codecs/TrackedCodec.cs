using System.Text.Json;

namespace StateStore;

/// <summary>A place that holds a tracked collection.</summary>
internal sealed class TrackedCodec<T>(Func<T>? create, JsonCodec? keys, JsonCodec? items) : JsonCodec<T>
{
    internal override bool HoldsState => true;

    internal override bool CanCreate => create is not null;

    internal override CodecParts Inside => new(keys, items);

    internal override void Write(T value, JsonSaving saving)
    {
        if (StateNode.Of(value) is { } node)
        {
            LayoutOf(node).Write(node, saving);
        }
        else
        {
            saving.Writer.WriteNullValue();
        }
    }

    internal override T Read(ref Utf8JsonReader reader, T current, JsonLoading loading)
    {
        if (reader.TokenType == JsonTokenType.Null)
        {
            return default!;
        }

        if (StateNode.Of(current) is { } node && loading.TryLoadInPlace(ref reader, node, LayoutOf(node)))
        {
            return current;
        }

        var collection = create is null ? StoreCodec<T>.CreateWithContext(loading) : create();
        node = StateNode.Of(collection)!;
        loading.Load(ref reader, node, LayoutOf(node));
        return collection;
    }
}
