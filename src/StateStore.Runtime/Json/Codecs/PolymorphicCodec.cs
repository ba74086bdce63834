using System.Globalization;
using System.Text;
using System.Text.Json;

namespace StateStore;

/// <summary>A place that holds a store or one of the derived stores its class lists, told apart by a discriminator.</summary>
internal sealed class PolymorphicCodec<T>(JsonCodec<T> declared, string typeProperty, (object Discriminator, JsonCodec Codec)[] derived) : JsonCodec<T>
{
    internal override bool HoldsState => true;

    internal override CodecParts Inside => new(Classes: [.. typeof(T).IsAbstract ? [] : (JsonCodec[])[declared], .. derived.Select(kind => kind.Codec)]);

    internal override void Write(T value, JsonSaving saving)
    {
        if (!TryWriteDerived(value, saving))
        {
            declared.Write(value, saving);
        }
    }

    // The holder's constructor may take it, and then has to know its class.
    internal override void WriteFixed(StateNode node, JsonSaving saving)
    {
        if (!TryWriteDerived(node.Facade, saving))
        {
            base.WriteFixed(node, saving);
        }
    }

    internal override void LoadFixed(ref Utf8JsonReader reader, StateNode node, JsonLoading loading)
    {
        JsonLoading.Open(reader, JsonTokenType.StartObject);
        if (FindNamed(reader) is { Type: var named } && named != node.Facade.GetType())
        {
            throw new JsonException($"This property can't be set and holds a {DisplayText.TypeName(node.Facade.GetType())}, but the JSON has a {DisplayText.TypeName(named)}. Give it a setter.");
        }

        loading.LoadFixed(ref reader, node, LayoutOf(node), typeProperty);
    }

    internal override T Read(ref Utf8JsonReader reader, T current, JsonLoading loading)
    {
        if (reader.TokenType == JsonTokenType.Null)
        {
            return default!;
        }

        JsonLoading.Open(reader, JsonTokenType.StartObject);
        var codec = FindNamed(reader) ?? (typeof(T).IsAbstract ? throw NoSuchClass() : declared);
        return (T)((IStoreCodec)codec).ReadStore(ref reader, current?.GetType() == codec.Type ? current : null, typeProperty, loading);
    }

    private static string TextOf(object discriminator) => Convert.ToString(discriminator, CultureInfo.InvariantCulture)!;

    private bool TryWriteDerived(object? value, JsonSaving saving)
    {
        foreach (var (discriminator, codec) in derived)
        {
            if (codec.Type == value?.GetType())
            {
                var node = (StoreNode)StateNode.Of(value)!;
                saving.Outline?.NoteClass(codec.Type);
                node.Shape.Layout.Write(node, saving, (typeProperty, discriminator));
                return true;
            }
        }

        return false;
    }

    /// <returns>Null if the object has no discriminator.</returns>
    private JsonCodec? FindNamed(Utf8JsonReader reader)
    {
        if (!JsonLoading.TryFindProperty(ref reader, typeProperty))
        {
            return null;
        }

        var name = reader.TokenType == JsonTokenType.String ? StringCodec.Read(reader) : Encoding.UTF8.GetString(reader.ValueSpan);
        return Array.Find(derived, kind => TextOf(kind.Discriminator) == name).Codec ?? throw NoSuchClass();
    }

    private JsonException NoSuchClass() => new($"Expected '{typeProperty}' to be one of: {string.Join(", ", derived.Select(kind => TextOf(kind.Discriminator)))}.");
}
