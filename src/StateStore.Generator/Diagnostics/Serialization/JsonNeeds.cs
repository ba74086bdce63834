using Microsoft.CodeAnalysis;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Serialization;

/// <summary>Walks a store's saved state to find the types that only the app's JSON context can handle.</summary>
internal sealed class JsonNeeds
{
    // A generic store can hold ever larger versions of itself.
    private const int MaxTypes = 200;

    private static readonly string[] BuiltIn =
    [
        "System.DateOnly", "System.DateTime", "System.DateTimeOffset", "System.Guid", "System.Half", "System.Int128", "System.TimeOnly",
        "System.TimeSpan", "System.UInt128", "System.Uri", "System.Version", "System.Text.Json.JsonElement",
    ];

    private readonly HashSet<ITypeSymbol> _seen = new(SymbolEqualityComparer.Default);
    private readonly List<(IPropertySymbol Property, ITypeSymbol Type)> _needs = [];

    /// <summary>Each such type once, with the first property found to hold it.</summary>
    public static IReadOnlyList<(IPropertySymbol Property, ITypeSymbol Type)> Of(ITypeSymbol store)
    {
        var walk = new JsonNeeds();
        if (store is INamedTypeSymbol named)
        {
            walk.VisitStore(named);
        }

        return walk._needs;
    }

    private static bool IsSaved(IPropertySymbol property) =>
        property.IsState()
        && JsonAttributes.IgnoreCondition(property) != "Always"
        && !property.HasOrInherits(KnownTypes.SecretAttribute)
        && !property.HasOrInherits(KnownTypes.TransientAttribute)
        && !property.HasOrInherits(JsonAttributes.Converter);

    private static bool IsScalar(ITypeSymbol type) =>
        type is { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_String } or { TypeKind: TypeKind.Enum }
        || BuiltIn.Any(type.IsNamed)
        || (type.IsNamed("System.ReadOnlyMemory") && type is INamedTypeSymbol { TypeArguments: [{ SpecialType: SpecialType.System_Byte }] });

    // What such a property holds is known only at run time, and may well be a store.
    private static bool IsOpen(ITypeSymbol type) =>
        type is { TypeKind: TypeKind.Interface or TypeKind.TypeParameter or TypeKind.Dynamic or TypeKind.Error } or { SpecialType: SpecialType.System_Object }
        || (type is INamedTypeSymbol named && named.TypeArguments.Any(argument => argument.TypeKind is TypeKind.TypeParameter or TypeKind.Error));

    private void VisitStore(INamedTypeSymbol store)
    {
        var properties = store.OwnAndInheritedMembers().OfType<IPropertySymbol>();
        foreach (var property in properties.GroupBy(property => property.Name, (_, overrides) => overrides.First()).Where(IsSaved))
        {
            Visit(property, property.Type);
        }
    }

    private void Visit(IPropertySymbol holder, ITypeSymbol type)
    {
        if (IsScalar(type) || _seen.Count > MaxTypes || !_seen.Add(type))
        {
            return;
        }

        if (type is IArrayTypeSymbol { IsSZArray: true } array)
        {
            Visit(holder, array.ElementType);
        }
        else if (type is INamedTypeSymbol store && store.IsStore())
        {
            VisitStore(store);
            var derived = store.GetAttributes().Where(attribute => attribute.AttributeClass.IsNamed(JsonAttributes.DerivedType));
            foreach (var subclass in derived.Select(JsonAttributes.FirstArgument).OfType<ITypeSymbol>())
            {
                Visit(holder, subclass);
            }
        }
        else if (type is INamedTypeSymbol holderOfItems
            && (type.IsTrackedCollection() || type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T || JsonCollections.Creation(holderOfItems, type.Name) is not null))
        {
            foreach (var item in holderOfItems.TypeArguments)
            {
                Visit(holder, item);
            }
        }
        else if (!IsOpen(type) && !type.HasAttribute(JsonAttributes.Converter))
        {
            _needs.Add((holder, type));
        }
    }
}
