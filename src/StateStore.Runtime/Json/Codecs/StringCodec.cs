using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace StateStore;

/// <summary>Strings. Half of a surrogate pair, which cutting a text short can leave, survives as a <c>\u</c> escape.</summary>
internal sealed class StringCodec : JsonCodec<string?>
{
    public static bool HasLoneSurrogate(ReadOnlySpan<char> text)
    {
        while (text.IndexOfAnyInRange('\uD800', '\uDFFF') is >= 0 and var index)
        {
            if (Rune.DecodeFromUtf16(text[index..], out _, out var length) != OperationStatus.Done)
            {
                return true;
            }

            text = text[(index + length)..];
        }

        return false;
    }

    public static void Write(ReadOnlySpan<char> text, Utf8JsonWriter writer)
    {
        if (!HasLoneSurrogate(text))
        {
            writer.WriteStringValue(text);
            return;
        }

        // The writer would put U+FFFD in its place.
        var json = new StringBuilder("\"");
        foreach (var character in text)
        {
            _ = char.IsAsciiLetterOrDigit(character) || character == ' ' ? json.Append(character) : json.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");
        }

        writer.WriteRawValue(json.Append('"').ToString(), skipInputValidation: true);
    }

    public static string Read(in Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            return System.Text.Unicode.Utf8.IsValid(reader.ValueSpan)
                ? Unescape(Encoding.UTF8.GetString(reader.ValueSpan))
                : throw new JsonException("The text is not valid UTF-8. Save the file as UTF-8 or UTF-16.");
        }
    }

    internal override void Write(string? value, JsonSaving saving)
    {
        if (value is null)
        {
            saving.Writer.WriteNullValue();
        }
        else
        {
            Write(value, saving.Writer);
        }
    }

    internal override string? Read(ref Utf8JsonReader reader, string? current, JsonLoading loading) => reader.TokenType switch
    {
        JsonTokenType.String => Read(reader),
        JsonTokenType.Null => null,
        _ => throw JsonLoading.Expected("a string", reader),
    };

    internal override string FormatKey(string? key, JsonWork work) => key!;

    internal override string ParseKey(string text, JsonLoading loading) => text;

    // The reader has checked the form of each escape.
    private static string Unescape(string escaped)
    {
        var text = new StringBuilder(escaped.Length);
        for (var i = 0; i < escaped.Length; i++)
        {
            text.Append(escaped[i] != '\\' ? escaped[i] : escaped[++i] switch
            {
                'u' => (char)ushort.Parse(escaped.AsSpan((i += 4) - 3, 4), NumberStyles.HexNumber, CultureInfo.InvariantCulture),
                'b' => '\b',
                'f' => '\f',
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                var itself => itself,
            });
        }

        return text.ToString();
    }
}
