using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace StateStore;

/// <summary>Looks into and edits the JSON of a value that is not tracked, such as a record or an array.</summary>
internal static class PlainJson
{
    public static JsonNode? Parse(ReadOnlySpan<byte> json, JsonWork work)
    {
        var reader = new Utf8JsonReader(json, JsonInput.ReaderOptions(work.Options));
        return Read(ref reader);
    }

    /// <summary>Of two properties with one name the last counts, where a parsed node would throw on its first use.</summary>
    public static JsonNode? Read(ref Utf8JsonReader reader) => ToNode(JsonElement.ParseValue(ref reader));

    /// <summary>Unlike the node's own method, it can write a string with half of a surrogate pair.</summary>
    public static void Write(JsonNode? json, JsonSaving saving)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var writer = saving.Writer;
        switch (json)
        {
            case null:
                writer.WriteNullValue();
                break;
            case JsonObject properties:
                writer.WriteStartObject();
                WriteProperties(properties, saving);
                writer.WriteEndObject();
                break;
            case JsonArray items:
                writer.WriteStartArray();
                foreach (var item in items)
                {
                    Write(item, saving);
                }

                writer.WriteEndArray();
                break;
            case JsonValue value when TextOf(value) is { } text:
                StringCodec.Write(text, writer);
                break;
            default:
                json.WriteTo(writer);
                break;
        }
    }

    public static void WriteProperties(JsonObject properties, JsonSaving saving)
    {
        foreach (var (name, value) in properties)
        {
            saving.Writer.WritePropertyName(name);
            Write(value, saving);
        }
    }

    public static JsonException Missing() => new("There is nothing at that path.");

    public static JsonNode? Get(JsonNode? json, ReadOnlySpan<string> path)
    {
        foreach (var segment in path)
        {
            json = json switch
            {
                JsonObject properties when properties.TryGetPropertyValue(segment, out var value) => value,
                JsonArray items when JsonPointer.Index(segment, items.Count) is var index && index < items.Count => items[index],
                _ => throw Missing(),
            };
        }

        return json;
    }

    public static void Put(JsonNode? json, ReadOnlySpan<string> path, JsonNode? value, bool isInsert)
    {
        switch (Get(json, path[..^1]))
        {
            case JsonObject properties:
                properties[path[^1]] = value;
                break;
            case JsonArray items:
                var index = JsonPointer.Index(path[^1], items.Count);
                if (!isInsert && index < items.Count)
                {
                    items.RemoveAt(index);
                }

                items.Insert(index, value);
                break;
            default:
                throw Missing();
        }
    }

    public static void Remove(JsonNode? json, ReadOnlySpan<string> path)
    {
        Get(json, path);
        var parent = Get(json, path[..^1]);
        if (parent is JsonArray items)
        {
            items.RemoveAt(JsonPointer.Index(path[^1], items.Count));
        }
        else
        {
            parent!.AsObject().Remove(path[^1]);
        }
    }

    private static JsonNode? ToNode(JsonElement element)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (element.ValueKind != JsonValueKind.Object)
        {
            return element.ValueKind == JsonValueKind.Array ? new JsonArray([.. element.EnumerateArray().Select(ToNode)]) : JsonValue.Create(element);
        }

        JsonObject properties = [];
        foreach (var property in element.EnumerateObject())
        {
            properties[property.Name] = ToNode(property.Value);
        }

        return properties;
    }

    /// <returns>Null unless it is a string that may have half of a surrogate pair.</returns>
    private static string? TextOf(JsonValue value)
    {
        if (!value.TryGetValue(out JsonElement element))
        {
            return value.TryGetValue(out string? text) ? text : null;
        }

        var reader = new Utf8JsonReader(JsonMarshal.GetRawUtf8Value(element));
        return reader.Read() && reader.ValueIsEscaped && Utf8.IsValid(reader.ValueSpan) ? StringCodec.Read(reader) : null;
    }
}
