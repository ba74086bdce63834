using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace StateStore;

/// <summary>Writes a date as ISO 8601, and also reads the forms that people type, as long as they can mean only one day.</summary>
internal sealed class DateConverter<T>(JsonConverter<T> iso, string example, DateConverter<T>.Parser parse) : JsonConverter<T>
{
    public delegate bool Parser(string text, out T value);

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => iso.Write(writer, value, options);

    public override void WriteAsPropertyName(Utf8JsonWriter writer, [DisallowNull] T value, JsonSerializerOptions options) => iso.WriteAsPropertyName(writer, value, options);

    public override T ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => iso.ReadAsPropertyName(ref reader, typeToConvert, options);

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.String)
        {
            throw JsonLoading.Expected($"an ISO 8601 date such as {example}", reader);
        }

        try
        {
            return iso.Read(ref reader, typeToConvert, options)!;
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException or JsonException)
        {
            return Dates.WithYearFirst(StringCodec.Read(reader).Trim(), example) is { } text && parse(text, out var value)
                ? value
                : throw new JsonException($"The text is not a date. Write it in ISO 8601, such as {example}.");
        }
    }
}

/// <summary>The converters of the date types.</summary>
internal static class Dates
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static DateConverter<DateTime> DateTimes { get; } = new(
        JsonMetadataServices.DateTimeConverter,
        "2030-12-31T23:59:00",
        static (text, out value) => DateTime.TryParse(text, Invariant, DateTimeStyles.RoundtripKind, out value));

    public static DateConverter<DateTimeOffset> DateTimeOffsets { get; } = new(
        JsonMetadataServices.DateTimeOffsetConverter,
        "2030-12-31T23:59:00+01:00",
        static (text, out value) => DateTimeOffset.TryParse(text, Invariant, DateTimeStyles.None, out value));

    public static DateConverter<DateOnly> Days { get; } = new(
        JsonMetadataServices.DateOnlyConverter,
        "2030-12-31",
        static (text, out value) =>
        {
            var isDay = DateTimeOffset.TryParse(text, Invariant, DateTimeStyles.AssumeUniversal, out var moment) && moment.TimeOfDay == TimeSpan.Zero;
            value = DateOnly.FromDateTime(moment.DateTime);
            return isDay;
        });

    /// <returns>The text in an order that the BCL can't misread, or null if it doesn't name a day with its whole year.</returns>
    public static string? WithYearFirst(string text, string example)
    {
        text = text.EndsWith(" UTC", StringComparison.OrdinalIgnoreCase) ? text[..^4] + "Z" : text;
        var end = text.TakeWhile(character => char.IsAsciiDigit(character) || character is '/' or '-' or '.').Count();
        return text[..end].Split('/', '-', '.') switch
        {
            [{ Length: 4 } year, { Length: 1 or 2 } month, { Length: 1 or 2 } day] => Join(year, month, day),
            [{ Length: 1 or 2 } first, { Length: 1 or 2 } second, { Length: 4 } year] => (int.Parse(first, Invariant), int.Parse(second, Invariant)) switch
            {
                ( > 12, _) => Join(year, second, first),
                var (month, day) when day > 12 || day == month => Join(year, first, second),
                _ => throw new JsonException($"The date is ambiguous, since its day and month could be in either order. Write it as {example}."),
            },
            _ => HasNamedMonth(text) ? text : null,
        };

        string Join(string year, string month, string day) => $"{year}-{month.PadLeft(2, '0')}-{day.PadLeft(2, '0')}{text[end..]}";
    }

    // The BCL would fill a missing year or day in.
    private static bool HasNamedMonth(string text)
    {
        var words = text.Split([' ', ',', '-', '.'], StringSplitOptions.RemoveEmptyEntries).TakeWhile(word => !word.Contains(':')).ToList();
        return words.Exists(word => Invariant.DateTimeFormat.AbbreviatedMonthNames.Take(12).Any(month => word.StartsWith(month, StringComparison.OrdinalIgnoreCase)))
            && words.Exists(word => word.Length == 4 && word.All(char.IsAsciiDigit))
            && words.Exists(word => word.Length <= 2 && word.All(char.IsAsciiDigit));
    }
}
