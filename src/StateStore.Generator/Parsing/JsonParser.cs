using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Finds what the runtime has to be told about the JSON of a store's members.</summary>
internal static class JsonParser
{
    public static JsonPropertyModel ParseProperty(IPropertySymbol property, Compilation compilation)
    {
        var ignore = JsonAttributes.IgnoreCondition(property);
        var codec = ignore == "Always" ? null : new JsonCodecs(property.ContainingType, compilation).ForProperty(property, property.Type);
        var name = JsonAttributes.GivenName(property);
        var isLoaded = ignore != "Always" && !property.HasOrInherits(KnownTypes.SecretAttribute);
        var allowsNull = property.HasAttribute(KnownTypes.AllowNullAttribute) || property.HasAttribute(KnownTypes.MaybeNullAttribute);
        return new(codec, name is null ? null : CSharpText.Quote(name), ignore is null ? null : $"global::{JsonAttributes.Namespace}JsonIgnoreCondition.{ignore}")
        {
            NotNullLevels = isLoaded ? NotNullLevels(property.Type) & (allowsNull ? ~1 : ~0) : 0,
            Initializers = isLoaded ? new JsonInitializers(property.ContainingType, compilation).Describe(property.Type) : default,
        };
    }

    /// <summary>A generic action can't be dispatched by name, and has no one descriptor to describe.</summary>
    public static EquatableArray<JsonParameterModel> ParseParameters(IMethodSymbol action, IParameterSymbol? token, INamedTypeSymbol store, Compilation compilation) =>
        action.Parameters
            .Where(parameter => !action.IsGenericMethod && parameter.Ordinal != token?.Ordinal)
            .Select((parameter, index) => new JsonParameterModel(index, new JsonCodecs(store, compilation).Describe(parameter.Type), RejectsNull(parameter)))
            .Where(parameter => parameter.Codec is not null || parameter.RejectsNull)
            .ToEquatableArray();

    /// <returns>The calls that describe them.</returns>
    public static EquatableArray<string> ParseBaseTypeArguments(INamedTypeSymbol store, INamedTypeSymbol? baseStore, Compilation compilation) =>
        baseStore is null ? default : new JsonCodecs(store, compilation).ForTypeArguments(baseStore).Select(codec => $"TypeArgument({codec})")
            .Concat(new JsonInitializers(store, compilation).Describe(baseStore)).ToEquatableArray();

    private static bool RejectsNull(IParameterSymbol parameter) => ForbidsNull(parameter.Type) && !parameter.HasAttribute(KnownTypes.AllowNullAttribute);

    private static bool ForbidsNull(ITypeSymbol type) => type is { IsReferenceType: true, NullableAnnotation: NullableAnnotation.NotAnnotated };

    // Only collections pass the higher bits on, and their items are their last type argument.
    private static int NotNullLevels(ITypeSymbol type) => (ForbidsNull(type) ? 1 : 0) | type switch
    {
        IArrayTypeSymbol array => NotNullLevels(array.ElementType) << 1,
        INamedTypeSymbol { TypeArguments: [.., var item], OriginalDefinition.SpecialType: not SpecialType.System_Nullable_T } => NotNullLevels(item) << 1,
        _ => 0,
    };
}
