using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace StateStore;

/// <summary>A type of the app's <c>JsonSerializerContext</c>.</summary>
internal sealed class ContextCodec<T> : OpaqueCodec<T>
{
    private JsonTypeInfo<T>? _lastUsed;
    private Tuple<JsonTypeInfo, bool>? _lastExamined;

    internal override CodecParts Inside => new(IsOfContext: true);

    private protected override bool MayNeedCompleting(JsonLoading loading) => !TypedJson.Renewers.IsEmpty && Find(loading) is { } type
        && (_lastExamined is { } last && last.Item1 == type ? last : _lastExamined = new(type, TypedJson.HasInitProperties(type, []))).Item2;

    private protected override bool Complete(JsonNode? json, int offset, JsonLoading loading) => new TypedJson(loading, offset).Complete(json, Find(loading));

    private protected override bool IsConverted(JsonWork work) => Find(work) is { Kind: JsonTypeInfoKind.None };

    private protected override void WriteWhole(T value, JsonSaving saving)
    {
        if (Find(saving) is not { } type)
        {
            saving.Refuse(Missing(), DisplayText.TypeName(value!.GetType()));
        }
        else
        {
            saving.Flaw(WhyLossy(value, type) is { } reason ? new JsonException(reason) : null);
            JsonSerializer.Serialize(saving.Writer, value, type);
        }
    }

    private protected override T ReadWhole(ref Utf8JsonReader reader, JsonLoading loading) =>
        JsonSerializer.Deserialize(ref reader, Find(loading) ?? throw Missing())!;

    private static NotSupportedException Missing() => new($"The type {DisplayText.TypeName(typeof(T))} has no JSON form. {SerializerOptions.HowToAddToContext(typeof(T))}");

    private static string? WhyLossy(T value, JsonTypeInfo type) => type switch
    {
        { Kind: not JsonTypeInfoKind.Object } => null,
        { Options.IncludeFields: false } when typeof(T).IsValueType && typeof(ITuple).IsAssignableFrom(typeof(T)) =>
            "A tuple would be written empty. Use a record, or set IncludeFields on the JsonSerializerContext.",
        { PolymorphismOptions: null } when !typeof(T).IsValueType && value!.GetType() != typeof(T) => StoreCodec<T>.WouldLoadAsBase(value.GetType()),
        _ => null,
    };

    private JsonTypeInfo<T>? Find(JsonWork work) =>
        _lastUsed is { } last && last.Options == work.Serializer ? last
        : work.Serializer.TryGetTypeInfo(typeof(T), out var found) ? _lastUsed = (JsonTypeInfo<T>)found
        : null;
}
