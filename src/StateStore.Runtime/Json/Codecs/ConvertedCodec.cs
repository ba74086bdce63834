using System.Text.Json;
using System.Text.Json.Serialization;

namespace StateStore;

/// <summary>A type or property that names its own converter.</summary>
internal sealed class ConvertedCodec<T>(JsonConverter declared) : OpaqueCodec<T>
{
    private JsonConverter<T>? _converter;

    private protected override void WriteWhole(T value, JsonSaving saving) => Converter(saving).Write(saving.Writer, value, saving.Serializer);

    private protected override T ReadWhole(ref Utf8JsonReader reader, JsonLoading loading) => Converter(loading).Read(ref reader, typeof(T), loading.Serializer)!;

    private JsonConverter<T> Converter(JsonWork work) => _converter ??=
        (declared is JsonConverterFactory factory ? factory.CreateConverter(typeof(T), work.Serializer) : declared) as JsonConverter<T>
        ?? throw new NotSupportedException($"{DisplayText.TypeName(declared.GetType())} is not a converter for {DisplayText.TypeName(typeof(T))}.");
}
