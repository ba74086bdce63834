using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace StateStore;

/// <summary>
/// Goes through the JSON of one of the app's own types before the serializer reads it. It notes nulls that don't belong, and gives absent
/// <c>init</c> properties what their initializers give: a generated context assigns every one of them, absent or not.
/// </summary>
internal sealed class TypedJson(JsonLoading loading, int offset)
{
    private readonly List<string> _path = [];
    private bool _hasFilled;

    /// <summary>By type, what makes a value with the same constructor arguments as another and nothing else assigned.</summary>
    public static ConcurrentDictionary<Type, Func<object, object>> Renewers { get; } = [];

    public static bool HasInitProperties(JsonTypeInfo type, HashSet<Type> seen) => seen.Add(type.Type)
        && (type.Properties.Any(IsAlwaysAssigned) || PartsOf(type).Any(part => Find(part, type.Options) is { } inner && HasInitProperties(inner, seen)));

    /// <returns>Whether the JSON was changed.</returns>
    public bool Complete(JsonNode? json, JsonTypeInfo? type)
    {
        switch (json, type)
        {
            case (JsonObject properties, { Kind: JsonTypeInfoKind.Object }):
                CompleteObject(properties, ClassOf(properties, type));
                break;
            case (JsonObject entries, { Kind: JsonTypeInfoKind.Dictionary }):
                foreach (var (key, value) in entries)
                {
                    CompletePart(key, value, type.ElementType!, type.Options);
                }

                break;
            case (JsonArray items, { Kind: JsonTypeInfoKind.Enumerable }):
                for (var i = 0; i < items.Count; i++)
                {
                    CompletePart(JsonPointer.Segment(i), items[i], type.ElementType!, type.Options);
                }

                break;
        }

        return _hasFilled;
    }

    private static bool IsAlwaysAssigned(JsonPropertyInfo property) => property is { AssociatedParameter.IsMemberInitializer: true, IsRequired: false, Get: not null };

    private static IEnumerable<Type> PartsOf(JsonTypeInfo type) =>
        type.Properties.Select(property => property.PropertyType).Append(type.ElementType).Concat(type.PolymorphismOptions?.DerivedTypes.Select(each => each.DerivedType) ?? []).OfType<Type>();

    private static JsonTypeInfo? Find(Type type, JsonSerializerOptions options) => options.TryGetTypeInfo(Nullable.GetUnderlyingType(type) ?? type, out var found) ? found : null;

    private static JsonTypeInfo ClassOf(JsonObject json, JsonTypeInfo declared) =>
        declared.PolymorphismOptions is { } classes && json[classes.TypeDiscriminatorPropertyName]?.ToString() is { } name
        && classes.DerivedTypes.FirstOrDefault(each => each.TypeDiscriminator?.ToString() == name).DerivedType is { } derived
            ? Find(derived, declared.Options) ?? declared
            : declared;

    // Where the writer leaves a default value out, being absent means that value.
    private static bool IsLeftOutOnPurpose(JsonPropertyInfo property, object value) => property.ShouldSerialize is { } isWritten
        ? !isWritten(value, property.Get!(value))
        : property.Options.DefaultIgnoreCondition == JsonIgnoreCondition.WhenWritingDefault
            || (property.Options.DefaultIgnoreCondition == JsonIgnoreCondition.WhenWritingNull && property.IsGetNullable);

    private void CompletePart(string segment, JsonNode? json, Type type, JsonSerializerOptions options)
    {
        if (json is JsonObject or JsonArray)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            _path.Add(segment);
            Complete(json, Find(type, options));
            _path.RemoveAt(_path.Count - 1);
        }
    }

    private void CompleteObject(JsonObject json, JsonTypeInfo type)
    {
        List<JsonPropertyInfo>? absent = null;
        foreach (var property in type.Properties)
        {
            var name = json.ContainsKey(property.Name) ? property.Name : json.FirstOrDefault(given => given.Key.Equals(property.Name, StringComparison.OrdinalIgnoreCase)).Key;
            if (name is null)
            {
                if (IsAlwaysAssigned(property))
                {
                    (absent ??= []).Add(property);
                }
            }
            else if (json[name] is null && !property.IsSetNullable && (property.Set is not null || property.AssociatedParameter is not null))
            {
                loading.Saved?.Nulls.Add((offset, JsonPointer.Join([.. _path, name])));
            }
            else if (property.CustomConverter is null)
            {
                CompletePart(name, json[name], property.PropertyType, type.Options);
            }
        }

        if (absent is not null && Renewers.TryGetValue(type.Type, out var renew))
        {
            Fill(json, type, absent, renew);
        }
    }

    private void Fill(JsonObject json, JsonTypeInfo type, List<JsonPropertyInfo> absent, Func<object, object> renew)
    {
        object value;
        try
        {
            value = JsonSerializer.Deserialize(loading.Render(saving => PlainJson.Write(json, saving)), type)!;
        }
        catch (JsonException)
        {
            // It fails again, with its path, when the whole value is read.
            return;
        }

        var initial = JsonSerializer.SerializeToNode(renew(value), type)!.AsObject();
        foreach (var property in absent)
        {
            if (!IsLeftOutOnPurpose(property, value) && initial.Remove(property.Name, out var given))
            {
                (json[property.Name], _hasFilled) = (given, true);
            }
        }
    }
}
