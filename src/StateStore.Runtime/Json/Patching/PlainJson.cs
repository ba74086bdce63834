using System.Text.Json;
using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>Looks into and edits the JSON of a value that is not tracked, such as a record or an array.</summary>
internal static class PlainJson
{
    public static JsonNode? Parse(ReadOnlySpan<byte> json, JsonWork work)
    {
        var reader = new Utf8JsonReader(json, JsonInput.ReaderOptions(work.Options));
        return JsonNode.Parse(ref reader);
    }

    public static void Write(JsonNode? json, JsonSaving saving)
    {
        if (json is null)
        {
            saving.Writer.WriteNullValue();
        }
        else
        {
            json.WriteTo(saving.Writer, saving.Serializer);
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
}
