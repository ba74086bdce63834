using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Writes the expression that makes a type's JSON codec, as code inside the owning store can write it.</summary>
internal sealed partial class JsonCodecs(INamedTypeSymbol owner, Compilation compilation)
{
    private const string Codec = "global::StateStore.CompilerServices.JsonCodec";

    /// <returns>Null if the runtime needs no help: for a scalar, an enum, a type parameter or a type of the app's JSON context.</returns>
    public string? Describe(ITypeSymbol type) => type switch
    {
        { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_String } => null,
        IArrayTypeSymbol { IsSZArray: true, ElementType: { SpecialType: not SpecialType.System_Byte } item } when TypeRules.IsStorable(item) =>
            $"{Codec}.Sequence<{Code(type)}, {Code(item)}>({For(item)}, static (items, _) => items.ToArray())",
        INamedTypeSymbol named when named.NullableUnderlying() is { } underlying => DescribeNullable(underlying),
        INamedTypeSymbol named when IsTracked(named) => DescribeTracked(named),
        INamedTypeSymbol named when named.SelfAndBases().Any(IsStore) => DescribeStore(named),
        INamedTypeSymbol named => DescribeConverted(named, named.FindAttribute(JsonAttributes.Converter)) ?? DescribeCollection(named),
        _ => null,
    };

    /// <summary>Like <see cref="Describe"/>, with the property's own converter if it names one. Tracked state is never converted.</summary>
    public string? ForProperty(IPropertySymbol property, ITypeSymbol type) =>
        JsonAttributes.FindInherited(property, JsonAttributes.Converter) is { } converter && !(type is INamedTypeSymbol named && (IsTracked(named) || IsStore(named)))
            ? DescribeConverted(type, converter) ?? Describe(type)
            : Describe(type);

    public IEnumerable<string> ForTypeArguments(INamedTypeSymbol type) => type.SelfAndContainers().SelectMany(part => part.TypeArguments).Select(Describe).OfType<string>();

    private static string Code(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Dynamic ? "object" : type.WithNullableAnnotation(NullableAnnotation.NotAnnotated).ToCode();

    private static string Default(ITypeSymbol type) => $"{Codec}.Of<{Code(type)}>()";

    private static bool IsTracked(INamedTypeSymbol type) =>
        type.IsNamed("StateStore.StoreList") || type.IsNamed("StateStore.StoreSet") || type.IsNamed("StateStore.StoreDictionary");

    private static bool IsStore(INamedTypeSymbol type) => type.HasAttribute(KnownTypes.StoreAttribute);

    private string For(ITypeSymbol type) => Describe(type) ?? Default(type);

    private bool CanUse(ISymbol symbol) =>
        SymbolRules.CanUse(symbol, owner, compilation)
        && (symbol is not ITypeSymbol type || (TypeRules.IsNameable(type) && type is not INamedTypeSymbol { IsUnboundGenericType: true }));

    private string? DescribeNullable(ITypeSymbol underlying) =>
        Describe(underlying) is var codec && codec is null && (underlying.TypeKind == TypeKind.Enum || underlying.SpecialType != SpecialType.None)
            ? null
            : $"{Codec}.Nullable({codec ?? Default(underlying)})";

    private string DescribeTracked(INamedTypeSymbol type) => $"{Codec}.Tracked<{Code(type)}>({type.TypeArguments.Reverse().Select(For).CommaSeparated()})";

    private string? DescribeCollection(INamedTypeSymbol type) => JsonCollections.Creation(type, Code(type)) is { } creation
        ? $"{Codec}.{(type.Arity == 1 ? "Sequence" : "Map")}<{Code(type)}, {type.TypeArguments.Select(Code).CommaSeparated()}>"
            + $"({type.TypeArguments.Select(For).CommaSeparated()}, static (items, current) => {creation})"
        : null;

    private string? DescribeConverted(ITypeSymbol type, AttributeData? attribute)
    {
        // Enums are written by name anyway, and the converter for all enums at once needs run-time code generation.
        if (attribute?.FirstArgument() is not INamedTypeSymbol converter
            || (converter.IsNamed(JsonAttributes.Namespace + "JsonStringEnumConverter") && converter.Arity == 0)
            || !converter.Bases().Any(IsConverter)
            || !CanUse(converter)
            || !SymbolRules.CanCreate(converter, owner, compilation))
        {
            return null;
        }

        var takesNullable = converter.Bases().Any(next => IsConverter(next) && next.TypeArguments is [var converted] && converted.NullableUnderlying() is not null);
        return type.NullableUnderlying() is { } underlying && !takesNullable
            ? $"{Codec}.Nullable({DescribeConverted(underlying, attribute)})"
            : $"{Codec}.Converted<{Code(type)}>(new {Code(converter)}())";

        static bool IsConverter(INamedTypeSymbol type) => type.IsNamed(JsonAttributes.Namespace + "JsonConverter");
    }
}
