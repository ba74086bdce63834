using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace StateStore.DevTools;

/// <summary>Writing JSON for a monitor, and reading JSON from one that may have any shape.</summary>
internal static class MonitorJson
{
    /// <summary>The size of the largest message that is read.</summary>
    public const int MaxMessageBytes = 64 << 20;

    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    // Room for a store's deepest state inside an exported history.
    private static readonly JsonDocumentOptions Reading = new() { MaxDepth = 160, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public static JsonElement Parse(ReadOnlySpan<byte> json) => JsonElement.Parse(json, Reading);

    public static JsonElement Parse(string json) => JsonElement.Parse(json, Reading);

    public static byte[] Write(Action<Utf8JsonWriter> write)
    {
        using var buffer = new MemoryStream();
        using (var writer = new Utf8JsonWriter(buffer, new() { Encoder = Encoder }))
        {
            write(writer);
        }

        return buffer.ToArray();
    }

    /// <summary>An object with the properties that the function writes.</summary>
    public static byte[] Object(Action<Utf8JsonWriter> writeProperties) => Write(writer =>
    {
        writer.WriteStartObject();
        writeProperties(writer);
        writer.WriteEndObject();
    });

    public static void WriteRaw(this Utf8JsonWriter writer, string name, ReadOnlySpan<byte> json)
    {
        writer.WritePropertyName(name);
        writer.WriteRawValue(json, skipInputValidation: true);
    }

    /// <summary>The property, or an undefined element.</summary>
    public static JsonElement At(this JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var value) ? value : default;

    public static string? AsText(this JsonElement element) => element.ValueKind == JsonValueKind.String ? element.GetString() : null;

    public static long? AsNumber(this JsonElement element) => element.ValueKind == JsonValueKind.Number && element.TryGetInt64(out var number) ? number : null;

    public static JsonElement Or(this JsonElement element, JsonElement other) => element.ValueKind == JsonValueKind.Undefined ? other : element;

    /// <summary>Whether two values are the same to JavaScript, which rounds numbers to doubles and reorders properties.</summary>
    public static bool LooksLike(this JsonElement left, JsonElement right) => left.ValueKind == right.ValueKind && left.ValueKind switch
    {
        JsonValueKind.Number => left.GetDouble() == right.GetDouble(),
        JsonValueKind.Array => left.GetArrayLength() == right.GetArrayLength() && left.EnumerateArray().Zip(right.EnumerateArray(), LooksLike).All(isAlike => isAlike),
        JsonValueKind.Object => left.GetPropertyCount() == right.GetPropertyCount()
            && Sorted(left).Zip(Sorted(right)).All(pair => pair.First.Name == pair.Second.Name && pair.First.Value.LooksLike(pair.Second.Value)),
        _ => JsonElement.DeepEquals(left, right),
    };

    private static IEnumerable<JsonProperty> Sorted(JsonElement element) => element.EnumerateObject().OrderBy(property => property.Name, StringComparer.Ordinal);
}
