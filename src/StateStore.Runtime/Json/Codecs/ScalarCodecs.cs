using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace StateStore;

/// <summary>The BCL types that need no set-up.</summary>
internal static class ScalarCodecs
{
    private static readonly JsonCodec[] All =
    [
        new StringCodec(),
        new BooleanCodec(),
        new CharCodec(),
        new NumberCodec<int>(),
        new NumberCodec<long>(),
        new NumberCodec<double>(),
        new NumberCodec<decimal>(),
        new NumberCodec<float>(),
        new NumberCodec<byte>(),
        new NumberCodec<sbyte>(),
        new NumberCodec<short>(),
        new NumberCodec<ushort>(),
        new NumberCodec<uint>(),
        new NumberCodec<ulong>(),
        new NumberCodec<Half>(),
        new NumberCodec<Int128>(),
        new NumberCodec<UInt128>(),
        new TextCodec<Guid>(JsonMetadataServices.GuidConverter, "a GUID"),
        new TextCodec<DateTime>(Dates.DateTimes, expected: null, static (left, right) => left == right && left.Kind == right.Kind),
        new TextCodec<DateTimeOffset>(Dates.DateTimeOffsets, expected: null, static (left, right) => left.EqualsExact(right)),
        new TextCodec<DateOnly>(Dates.Days, expected: null),
        new TextCodec<TimeOnly>(JsonMetadataServices.TimeOnlyConverter, "a time such as 23:59:00"),
        new TextCodec<TimeSpan>(JsonMetadataServices.TimeSpanConverter, "a duration such as 1.02:30:00"),
        new TextCodec<Uri?>(JsonMetadataServices.UriConverter, "a URI", static (left, right) => left?.OriginalString == right?.OriginalString),
        new TextCodec<Version?>(JsonMetadataServices.VersionConverter, "a version such as 1.2.3"),
        new TextCodec<byte[]?>(JsonMetadataServices.ByteArrayConverter, "Base64 text", static (left, right) => left is null == right is null && left.AsSpan().SequenceEqual(right)),
        new TextCodec<ReadOnlyMemory<byte>>(JsonMetadataServices.ReadOnlyMemoryByteConverter, "Base64 text", static (left, right) => left.Span.SequenceEqual(right.Span)),
        new ElementCodec(),
    ];

    public static JsonCodec? Find(Type type) => Array.Find(All, codec => codec.Type == type);

    private sealed class BooleanCodec : JsonCodec<bool>
    {
        internal override void Write(bool value, JsonSaving saving) => saving.Writer.WriteBooleanValue(value);

        internal override bool Read(ref Utf8JsonReader reader, bool current, JsonLoading loading) => reader.TokenType switch
        {
            JsonTokenType.True => true,
            JsonTokenType.False => false,
            _ => throw JsonLoading.Expected("true or false", reader),
        };
    }

    private sealed class CharCodec : JsonCodec<char>
    {
        internal override void Write(char value, JsonSaving saving) => StringCodec.Write([value], saving.Writer);

        internal override char Read(ref Utf8JsonReader reader, char current, JsonLoading loading) =>
            reader.TokenType == JsonTokenType.String && StringCodec.Read(reader) is [var only] ? only : throw JsonLoading.Expected("one character", reader);
    }

    private sealed class ElementCodec : JsonCodec<JsonElement>
    {
        internal override void Write(JsonElement value, JsonSaving saving)
        {
            if (value.ValueKind == JsonValueKind.Undefined)
            {
                saving.Writer.WriteNullValue();
            }
            else
            {
                value.WriteTo(saving.Writer);
            }
        }

        internal override JsonElement Read(ref Utf8JsonReader reader, JsonElement current, JsonLoading loading) => JsonElement.ParseValue(ref reader);

        internal override bool AreSame(JsonElement left, JsonElement right, JsonWork work) => work.Render(this, left).ToArray().AsSpan().SequenceEqual(work.Render(this, right));
    }

    /// <summary>A type that a converter writes as a string. Nothing is said to be expected where the converter explains itself.</summary>
    private sealed class TextCodec<T>(JsonConverter<T> converter, string? expected, Func<T, T, bool>? areSame = null) : JsonCodec<T>
    {
        internal override void Write(T value, JsonSaving saving) => converter.Write(saving.Writer, value, saving.Serializer);

        internal override T Read(ref Utf8JsonReader reader, T current, JsonLoading loading)
        {
            try
            {
                return reader.TokenType == JsonTokenType.Null && default(T) is null ? default! : converter.Read(ref reader, typeof(T), loading.Serializer)!;
            }
            catch (Exception error) when (expected is not null && error is FormatException or InvalidOperationException or JsonException)
            {
                throw JsonLoading.Expected(expected, reader);
            }
        }

        internal override bool AreSame(T left, T right, JsonWork work) => areSame?.Invoke(left, right) ?? base.AreSame(left, right, work);
    }
}
