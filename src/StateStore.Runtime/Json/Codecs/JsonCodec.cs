using System.Globalization;
using System.Text;
using System.Text.Json;

namespace StateStore.CompilerServices;

/// <summary>How values of one type are written and read as JSON. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class JsonCodec
{
    private (Type NodeType, NodeLayout Layout)[] _collectionLayouts = [];

    private protected JsonCodec()
    {
    }

    internal abstract Type Type { get; }

    /// <summary>Whether a value can have stores or tracked collections in it, so that its JSON can change while it stays the same object.</summary>
    internal virtual bool HoldsState => false;

    /// <summary>Whether the serializer or a converter handles the value as a whole.</summary>
    internal virtual bool IsOpaque => false;

    /// <summary>False for a store or tracked collection that generated code has no constructor call for.</summary>
    internal virtual bool CanCreate => true;

    /// <summary>What a value consists of, as far as that is known without one.</summary>
    internal virtual CodecParts Inside => default;

    /// <summary>Writes the node of a place that can't be given another.</summary>
    internal virtual void WriteFixed(StateNode node, JsonSaving saving) => LayoutOf(node).Write(node, saving);

    /// <inheritdoc cref="JsonLoading.LoadFixed"/>
    internal virtual void LoadFixed(ref Utf8JsonReader reader, StateNode node, JsonLoading loading) => loading.LoadFixed(ref reader, node, LayoutOf(node));

    /// <summary>The layout of a store or tracked collection in a place of this type.</summary>
    internal virtual NodeLayout LayoutOf(StateNode node)
    {
        if (node is StoreNode store)
        {
            return store.Shape.Layout;
        }

        foreach (var known in _collectionLayouts)
        {
            if (known.NodeType == node.GetType())
            {
                return known.Layout;
            }
        }

        var layout = ((CollectionNode)node).CreateLayout(Inside.Keys, Inside.Items);
        _collectionLayouts = [.. _collectionLayouts, (node.GetType(), layout)];
        return layout;
    }

    internal abstract void WriteBoxed(object? value, JsonSaving saving);

    internal abstract object? ReadBoxed(ref Utf8JsonReader reader, object? current, JsonLoading loading);

    internal abstract bool AreSameBoxed(object? left, object? right, JsonWork work);

    /// <summary>Whether a value can be put in a place of this type as it is.</summary>
    internal abstract bool Accepts(object? value);

    internal abstract void RegisterAsTypeArgument();
}

/// <param name="Keys">The keys of a dictionary.</param>
/// <param name="Items">Its values, or the items of another collection.</param>
/// <param name="Classes">The stores that a place can hold.</param>
/// <param name="IsOfContext">Whether the app's JSON context knows the rest.</param>
internal readonly record struct CodecParts(JsonCodec? Keys = null, JsonCodec? Items = null, JsonCodec[]? Classes = null, bool IsOfContext = false);

/// <inheritdoc/>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class JsonCodec<T> : JsonCodec
{
    private protected JsonCodec()
    {
    }

    internal sealed override Type Type => typeof(T);

    internal abstract void Write(T value, JsonSaving saving);

    /// <summary>Reads the value the reader stands at. Stores and tracked collections in the current value are updated and kept where they can be.</summary>
    internal abstract T Read(ref Utf8JsonReader reader, T current, JsonLoading loading);

    /// <summary>Whether storing one over the other would change nothing. Unlike equality, it tells 1.0m from 1.00m.</summary>
    internal virtual bool AreSame(T left, T right, JsonWork work) => StateEquality.AreEqual(left, right);

    /// <summary>A dictionary key as a property name: the text of its JSON string, or else its JSON.</summary>
    internal virtual string FormatKey(T key, JsonWork work)
    {
        var json = work.Render(this, key);
        var reader = new Utf8JsonReader(json);
        return reader.Read() && reader.TokenType == JsonTokenType.String ? reader.GetString()! : Encoding.UTF8.GetString(json);
    }

    internal virtual T ParseKey(string text, JsonLoading loading)
    {
        if (text is "true" or "false" or ['{' or '[', ..] || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            try
            {
                return Parse(Encoding.UTF8.GetBytes(text), loading);
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException)
            {
                // It was a string that only looks like JSON.
            }
        }

        return Parse([(byte)'"', .. JsonEncodedText.Encode(text).EncodedUtf8Bytes, (byte)'"'], loading);
    }

    internal sealed override void WriteBoxed(object? value, JsonSaving saving) => Write((T)value!, saving);

    internal sealed override object? ReadBoxed(ref Utf8JsonReader reader, object? current, JsonLoading loading) =>
        Read(ref reader, current is T typed ? typed : default!, loading);

    internal sealed override bool AreSameBoxed(object? left, object? right, JsonWork work) => AreSame((T)left!, (T)right!, work);

    internal sealed override bool Accepts(object? value) => value is T || (value is null && default(T) is null);

    // Of two stores that name the type, only one may be able to call its constructor.
    internal sealed override void RegisterAsTypeArgument() => OpenCodec<T>.Described = OpenCodec<T>.Described is { CanCreate: true } known ? known : this;

    private T Parse(ReadOnlySpan<byte> json, JsonLoading loading)
    {
        T key = default!;
        loading.ReadDerived(json, (ref reader) => key = Read(ref reader, default!, loading));
        return key;
    }
}
