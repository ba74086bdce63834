using System.Text.Json;
using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>A value that other code turns into JSON. Excluded paths and unknown properties inside it are dealt with on that JSON.</summary>
internal abstract class OpaqueCodec<T> : JsonCodec<T>
{
    internal sealed override bool IsOpaque => true;

    internal sealed override void Write(T value, JsonSaving saving)
    {
        if (value is null)
        {
            saving.Writer.WriteNullValue();
            return;
        }

        if (saving.Outline is { } outline && IsConverted(saving))
        {
            outline.NoteConverted();
        }

        var unknown = saving.Options.Unknown is { } kept && KeyOf(value, saving) is { } key ? kept.Get(key) : null;
        if (saving.Filter is null && unknown is null)
        {
            WriteWhole(value, saving);
            return;
        }

        var json = ToNode(value, saving);
        UnknownProperties.Merge(json, unknown);
        saving.Filter?.Overlay(json, source: null);
        PlainJson.Write(json, saving);
    }

    internal sealed override T Read(ref Utf8JsonReader reader, T current, JsonLoading loading)
    {
        if (reader.TokenType == JsonTokenType.Null && default(T) is null)
        {
            return default!;
        }

        if (reader.TokenType is not (JsonTokenType.StartObject or JsonTokenType.StartArray) || (loading.Filter is null && loading.Options.Unknown is null && !MayNeedCompleting(loading)))
        {
            return ReadWhole(ref reader, loading);
        }

        var start = reader;
        var json = PlainJson.Read(ref reader);
        T value = default!;
        loading.Filter?.Overlay(json, ToNode(current, loading));
        if (Complete(json, (int)start.TokenStartIndex, loading) || loading.Filter is not null)
        {
            loading.ReadDerived(loading.Render(saving => PlainJson.Write(json, saving)).ToArray(), (ref overlaid) => value = ReadWhole(ref overlaid, loading));
        }
        else
        {
            reader = start;
            value = ReadWhole(ref reader, loading);
        }

        return loading.Options.Unknown is null ? value : KeepUnknown(json, value, current, loading);
    }

    internal sealed override bool AreSame(T left, T right, JsonWork work)
    {
        if (left is null || right is null || (!typeof(T).IsValueType && ReferenceEquals(left, right)))
        {
            return left is null == right is null;
        }

        try
        {
            return work.Render(this, left).ToArray().AsSpan().SequenceEqual(work.Render(this, right));
        }
        catch (Exception error) when (JsonWork.IsFault(error))
        {
            return StateEquality.AreEqual(left, right);
        }
    }

    private protected virtual bool IsConverted(JsonWork work) => true;

    private protected virtual bool MayNeedCompleting(JsonLoading loading) => false;

    /// <inheritdoc cref="TypedJson.Complete"/>
    private protected virtual bool Complete(JsonNode? json, int offset, JsonLoading loading) => false;

    private protected abstract void WriteWhole(T value, JsonSaving saving);

    private protected abstract T ReadWhole(ref Utf8JsonReader reader, JsonLoading loading);

    private static UnknownsKey? KeyOf(T value, JsonWork work) => work.Holder ?? (typeof(T).IsValueType || value is null ? null : new UnknownsKey(value));

    private T KeepUnknown(JsonNode? json, T value, T current, JsonLoading loading)
    {
        var unknown = UnknownProperties.Subtract(json, ToNode(value, loading));

        // A collection keeps whichever of two equal items it likes.
        foreach (var owner in loading.Holder is null && AreSame(current, value, loading) ? [value, current] : (T[])[value])
        {
            if (KeyOf(owner, loading) is { } key)
            {
                loading.KeepUnknown(key, unknown);
            }
        }

        return value;
    }

    private JsonNode? ToNode(T value, JsonWork work) => PlainJson.Parse(work.Render(this, value), work);
}
