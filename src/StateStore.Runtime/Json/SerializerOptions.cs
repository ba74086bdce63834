using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace StateStore;

/// <summary>The options under which System.Text.Json handles the app's own types: the context's, made as forgiving as the rest of a load.</summary>
internal static class SerializerOptions
{
    private static readonly IJsonTypeInfoResolver NoTypes = JsonTypeInfoResolver.Combine();
    private static readonly ConditionalWeakTable<IJsonTypeInfoResolver, Dictionary<int, JsonSerializerOptions>> Known = [];

    public static JsonSerializerOptions For(IJsonTypeInfoResolver? context, int maxDepth)
    {
        context ??= NoTypes;
        var byDepth = Known.GetOrAdd(context, static _ => []);
        lock (byDepth)
        {
            return byDepth.TryGetValue(maxDepth, out var options) ? options : byDepth[maxDepth] = Create(context, maxDepth);
        }
    }

    public static string HowToAddToContext(Type type) =>
        $"Add [JsonSerializable(typeof({DisplayText.TypeName(type)}))] to a JsonSerializerContext, and set that as the JsonContext of the scope or of StoreJsonOptions.";

    private static JsonSerializerOptions Create(IJsonTypeInfoResolver context, int maxDepth)
    {
        var options = context is JsonSerializerContext { Options: var own } ? new JsonSerializerOptions(own) : new();
        options.TypeInfoResolver = context.WithAddedModifier(HideSecrets);
        options.PropertyNamingPolicy ??= JsonNamingPolicy.CamelCase;
        options.PropertyNameCaseInsensitive = true;
        options.AllowTrailingCommas = true;
        options.AllowOutOfOrderMetadataProperties = true;
        options.ReadCommentHandling = JsonCommentHandling.Skip;
        options.NumberHandling |= JsonNumberHandling.AllowReadingFromString | JsonNumberHandling.AllowNamedFloatingPointLiterals;
        options.Encoder = JsonSaving.Encoder;
        options.MaxDepth = maxDepth;

        // After the context's own, which therefore win.
        options.Converters.Add(Dates.DateTimes);
        options.Converters.Add(Dates.DateTimeOffsets);
        options.Converters.Add(Dates.Days);
        options.MakeReadOnly();
        return options;
    }

    // A store inside one of the app's own types is written by the serializer, which knows nothing of [Secret].
    private static void HideSecrets(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Object)
        {
            return;
        }

        var policy = type.Options.PropertyNamingPolicy!;
        foreach (var property in typeof(IStore).IsAssignableFrom(type.Type) ? type.Properties : [])
        {
            var isWanted = property.ShouldSerialize;
            property.ShouldSerialize = (store, value) => !IsSecret((IStore)store, property.Name, policy) && (isWanted?.Invoke(store, value) ?? true);
        }
    }

    private static bool IsSecret(IStore store, string name, JsonNamingPolicy policy) => Array.Exists(
        StoreNode.Of(store).Shape.Layout.Properties,
        property => property.IsSecret && (property.Name == name || policy.ConvertName(property.State.Name) == name));
}
