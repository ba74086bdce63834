using System.Text.Json;
using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>State as migrations and merge hooks see it.</summary>
internal static class EditableJson
{
    public static JsonObject Read(ref Utf8JsonReader reader)
    {
        ExpectObject(reader);
        return (JsonObject)Convert(JsonElement.ParseValue(ref reader))!;
    }

    public static void ExpectObject(in Utf8JsonReader reader)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            throw new JsonException("Expected an object.");
        }
    }

    private static JsonNode? Convert(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => ConvertObject(element),
        JsonValueKind.Array => new JsonArray([.. element.EnumerateArray().Select(Convert)]),
        _ => JsonValue.Create(element),
    };

    // Names match in any letter case, as they do in a load. A dictionary whose keys differ only by case has to be the exception.
    private static JsonObject ConvertObject(JsonElement element)
    {
        var names = element.EnumerateObject().Select(property => property.Name).ToList();
        var converted = new JsonObject(new JsonNodeOptions { PropertyNameCaseInsensitive = names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Count });
        foreach (var property in element.EnumerateObject())
        {
            if (!converted.TryAdd(property.Name, Convert(property.Value)))
            {
                throw new JsonException($"'{property.Name}' is given twice.");
            }
        }

        return converted;
    }
}
