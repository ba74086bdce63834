using System.Text.Json;

namespace StateStore;

/// <summary>A nullable value type. It goes through boxes, because a type parameter that is one doesn't reveal what it wraps.</summary>
internal sealed class NullableCodec<T>(JsonCodec underlying) : JsonCodec<T>
{
    internal override bool HoldsState => underlying.HoldsState;

    internal override bool IsOpaque => underlying.IsOpaque;

    internal override CodecParts Inside => underlying.Inside;

    internal override void Write(T value, JsonSaving saving)
    {
        if (value is null)
        {
            saving.Writer.WriteNullValue();
        }
        else
        {
            underlying.WriteBoxed(value, saving);
        }
    }

    internal override T Read(ref Utf8JsonReader reader, T current, JsonLoading loading) =>
        reader.TokenType == JsonTokenType.Null ? default! : (T)underlying.ReadBoxed(ref reader, current, loading)!;

    internal override bool AreSame(T left, T right, JsonWork work) =>
        left is null || right is null ? left is null && right is null : underlying.AreSameBoxed(left, right, work);
}
