using System.Globalization;
using System.Text;
using System.Text.Json;

namespace StateStore;

/// <summary>A place that holds a store or one of the derived stores its class lists, told apart by a discriminator.</summary>
internal sealed class PolymorphicCodec<T>(JsonCodec<T> declared, string typeProperty, (object Discriminator, JsonCodec Codec)[] derived) : JsonCodec<T>
{
    internal override bool HoldsState => true;

    internal override void Write(T value, JsonSaving saving)
    {
        foreach (var (discriminator, codec) in derived)
        {
            if (codec.Type == value?.GetType())
            {
                var node = (StoreNode)StateNode.Of(value)!;
                node.Shape.Layout.Write(node, saving, (typeProperty, discriminator));
                return;
            }
        }

        declared.Write(value, saving);
    }

    internal override T Read(ref Utf8JsonReader reader, T current, JsonLoading loading)
    {
        if (reader.TokenType == JsonTokenType.Null)
        {
            return default!;
        }

        JsonLoading.Open(reader, JsonTokenType.StartObject);
        var codec = Choose(reader);
        return (T)((IStoreCodec)codec).ReadStore(ref reader, current?.GetType() == codec.Type ? current : null, typeProperty, loading);
    }

    private static string TextOf(object discriminator) => Convert.ToString(discriminator, CultureInfo.InvariantCulture)!;

    private JsonCodec Choose(Utf8JsonReader reader)
    {
        var isNamed = JsonLoading.TryFindProperty(ref reader, typeProperty);
        if (!isNamed && !typeof(T).IsAbstract)
        {
            return declared;
        }

        var name = reader.TokenType == JsonTokenType.String ? StringCodec.Read(reader) : Encoding.UTF8.GetString(reader.ValueSpan);
        return Array.Find(derived, kind => isNamed && TextOf(kind.Discriminator) == name).Codec
            ?? throw new JsonException($"Expected '{typeProperty}' to be one of: {string.Join(", ", derived.Select(kind => TextOf(kind.Discriminator)))}.");
    }
}
