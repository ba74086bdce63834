using System.Globalization;
using System.Text;
using System.Text.Json;

namespace StateStore;

/// <summary>An enum, or a nullable one. It is written by name, so that reordering its members changes no saved value.</summary>
internal sealed class EnumCodec<T>(Type enumType) : JsonCodec<T>
{
    internal override void Write(T value, JsonSaving saving)
    {
        if (value is null)
        {
            saving.Writer.WriteNullValue();
        }
        else if (value.ToString() is [var first, ..] name && (char.IsLetter(first) || first == '_'))
        {
            saving.Writer.WriteStringValue(name);
        }
        else
        {
            saving.Writer.WriteNumberValue(Convert.ToDecimal(value, CultureInfo.InvariantCulture));
        }
    }

    internal override T Read(ref Utf8JsonReader reader, T current, JsonLoading loading)
    {
        var text = reader.TokenType switch
        {
            JsonTokenType.String => StringCodec.Read(reader),
            JsonTokenType.Number => Encoding.UTF8.GetString(reader.ValueSpan),
            _ => null,
        };
        return reader.TokenType == JsonTokenType.Null && default(T) is null ? default!
            : Enum.TryParse(enumType, text, ignoreCase: false, out var value) || Enum.TryParse(enumType, text, ignoreCase: true, out value) ? (T)value
            : throw JsonLoading.Expected($"a {enumType.Name} ({string.Join(", ", Enum.GetNames(enumType))}) or its number", reader);
    }
}
