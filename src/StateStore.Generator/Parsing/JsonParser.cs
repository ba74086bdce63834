using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Finds what the runtime has to be told about the JSON of a store's members.</summary>
internal static class JsonParser
{
    public static JsonPropertyModel? ParseProperty(IPropertySymbol property, Compilation compilation)
    {
        var ignore = JsonAttributes.IgnoreCondition(property);
        var codec = ignore == "Always" ? null : new JsonCodecs(property.ContainingType, compilation).ForProperty(property, property.Type);
        var name = JsonAttributes.GivenName(property);
        return (codec ?? name ?? ignore) is null
            ? null
            : new(codec, name is null ? null : CSharpText.Quote(name), ignore is null ? null : $"global::{JsonAttributes.Namespace}JsonIgnoreCondition.{ignore}");
    }

    /// <summary>A generic action can't be dispatched by name, and has no one descriptor to describe.</summary>
    public static EquatableArray<JsonParameterModel> ParseParameters(IMethodSymbol action, IParameterSymbol? token, INamedTypeSymbol store, Compilation compilation) =>
        action.Parameters
            .Where(parameter => !action.IsGenericMethod && parameter.Ordinal != token?.Ordinal)
            .Select((parameter, index) => new JsonParameterModel(index, new JsonCodecs(store, compilation).Describe(parameter.Type), RejectsNull(parameter)))
            .Where(parameter => parameter.Codec is not null || parameter.RejectsNull)
            .ToEquatableArray();

    public static EquatableArray<string> ParseBaseTypeArguments(INamedTypeSymbol store, INamedTypeSymbol? baseStore, Compilation compilation) =>
        baseStore is null ? default : new JsonCodecs(store, compilation).ForTypeArguments(baseStore).ToEquatableArray();

    private static bool RejectsNull(IParameterSymbol parameter) =>
        parameter.Type is { IsReferenceType: true, NullableAnnotation: NullableAnnotation.NotAnnotated } && !parameter.HasAttribute(KnownTypes.AllowNullAttribute);
}
