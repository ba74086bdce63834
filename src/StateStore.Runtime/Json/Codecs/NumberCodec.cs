using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace StateStore;

/// <summary>Numbers, which may be quoted. NaN and the infinities have no other form.</summary>
internal sealed class NumberCodec<T> : JsonCodec<T>
    where T : struct, INumber<T>
{
    internal override void Write(T value, JsonSaving saving)
    {
        var writer = saving.Writer;
        if (!T.IsFinite(value))
        {
            writer.WriteStringValue(FormatKey(value, saving));
            return;
        }

        switch (value)
        {
            case double number:
                writer.WriteNumberValue(number);
                break;
            case float or Half:
                writer.WriteNumberValue(float.CreateTruncating(value));
                break;
            case decimal or ulong:
                writer.WriteNumberValue(decimal.CreateTruncating(value));
                break;
            case Int128 or UInt128:
                writer.WriteRawValue(FormatKey(value, saving), skipInputValidation: true);
                break;
            default:
                writer.WriteNumberValue(long.CreateTruncating(value));
                break;
        }
    }

    internal override T Read(ref Utf8JsonReader reader, T current, JsonLoading loading)
    {
        if (reader.TokenType == JsonTokenType.Number)
        {
            if (typeof(T) == typeof(int) && reader.TryGetInt32(out var small))
            {
                return T.CreateTruncating(small);
            }

            return T.TryParse(reader.ValueSpan, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && T.IsFinite(number)
                ? number
                : throw new JsonException($"Expected a number that fits {typeof(T).Name}, but found one that doesn't.");
        }

        return reader.TokenType == JsonTokenType.String && TryParse(StringCodec.Read(reader), out var quoted)
            ? quoted
            : throw JsonLoading.Expected($"a number that fits {typeof(T).Name}", reader);
    }

    internal override bool AreSame(T left, T right, JsonWork work) => left.Equals(right) && (left, right) switch
    {
        (decimal first, decimal second) => first.Scale == second.Scale,
        _ => !T.IsZero(left) || T.IsNegative(left) == T.IsNegative(right),
    };

    internal override string FormatKey(T key, JsonWork work) => key.ToString(null, CultureInfo.InvariantCulture);

    internal override T ParseKey(string text, JsonLoading loading) =>
        TryParse(text, out var key) ? key : throw new JsonException($"The key is not a number that fits {typeof(T).Name}.");

    // Too large a number parses as infinity, but only the word means it.
    private static bool TryParse(string text, out T number) =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && (T.IsFinite(number) || !text.AsSpan().ContainsAnyInRange('0', '9'));
}
