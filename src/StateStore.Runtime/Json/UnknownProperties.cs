using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>
/// The properties that loads had no place for, so that saves can write them back. They stay with the store or value they
/// were found in, wherever it moves, and go when it goes. Those of a property's plain value stay with the property.
/// </summary>
internal sealed class UnknownProperties
{
    private readonly ConditionalWeakTable<object, Dictionary<string, JsonNode>> _byOwner = [];
    private bool _hasAny;

    /// <summary>What the original has and its re-serialized form lacks, in the same nesting. Null if there is nothing.</summary>
    public static JsonNode? Subtract(JsonNode? original, JsonNode? known)
    {
        if ((original, known) is (JsonArray items, JsonArray knownItems) && items.Count == knownItems.Count)
        {
            JsonNode?[] rests = [.. items.Select((item, index) => Subtract(item, knownItems[index]))];
            return Array.Exists(rests, rest => rest is not null) ? new JsonArray(rests) : null;
        }

        if ((original, known) is not (JsonObject properties, JsonObject knownProperties))
        {
            return null;
        }

        // A wrapper tells a whole unknown value from the unknown parts of a known one.
        JsonObject unknown = [];
        foreach (var (name, value) in properties)
        {
            var knownName = knownProperties.ContainsKey(name)
                ? name
                : knownProperties.FirstOrDefault(property => property.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Key;
            if (knownName is null)
            {
                unknown[name] = new JsonObject { ["whole"] = value?.DeepClone() };
            }
            else if (Subtract(value, knownProperties[knownName]) is { } parts)
            {
                unknown[knownName] = new JsonObject { ["parts"] = parts };
            }
        }

        return unknown.Count > 0 ? unknown : null;
    }

    /// <summary>Puts what <see cref="Subtract"/> found back into a value.</summary>
    public static void Merge(JsonNode? target, JsonNode? unknown)
    {
        if ((target, unknown) is (JsonArray items, JsonArray rests) && items.Count == rests.Count)
        {
            for (var i = 0; i < items.Count; i++)
            {
                Merge(items[i], rests[i]);
            }
        }
        else if ((target, unknown) is (JsonObject properties, JsonObject wrappers))
        {
            foreach (var (name, wrapper) in wrappers)
            {
                if (wrapper!["parts"] is { } parts)
                {
                    Merge(properties[name], parts);
                }
                else
                {
                    properties.TryAdd(name, wrapper["whole"]?.DeepClone());
                }
            }
        }
    }

    public JsonNode? Get(UnknownsKey key) => _hasAny && _byOwner.TryGetValue(key.Owner, out var found) ? found.GetValueOrDefault(key.Property) : null;

    public void Set(UnknownsKey key, JsonNode? unknown)
    {
        if (unknown is not null)
        {
            _hasAny = true;
            _byOwner.GetOrAdd(key.Owner, static _ => [])[key.Property] = unknown;
        }
        else if (_byOwner.TryGetValue(key.Owner, out var found))
        {
            found.Remove(key.Property);
        }
    }
}

/// <summary>Whose unknown properties these are: an object's own, or those of the value in one of its properties.</summary>
internal readonly record struct UnknownsKey(object Owner, string Property = "");
