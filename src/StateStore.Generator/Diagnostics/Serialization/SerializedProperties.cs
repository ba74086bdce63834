using Microsoft.CodeAnalysis;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Serialization;

/// <summary>Walks a type as another library's serializer would, to find the properties of the stores in it.</summary>
internal static class SerializedProperties
{
    // A generic type can hold ever larger versions of itself.
    private const int MaxTypes = 500;

    /// <param name="root">The type given to the serializer.</param>
    /// <param name="isVisited">Whether the serializer handles a property.</param>
    /// <param name="isOpaque">Whether a type is handled by the user's own code.</param>
    public static IEnumerable<IPropertySymbol> OfStoresIn(ITypeSymbol root, Func<IPropertySymbol, bool> isVisited, Func<ITypeSymbol, bool> isOpaque)
    {
        var seen = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default);
        var pending = new Queue<ITypeSymbol>([root]);
        while (pending.Count > 0 && seen.Count < MaxTypes)
        {
            var type = pending.Dequeue();
            if (!seen.Add(type) || isOpaque(type))
            {
                continue;
            }

            var properties = type is INamedTypeSymbol named && !type.IsFromFramework() && !type.IsSequence() ? PropertiesOf(named).Where(isVisited).ToList() : [];
            foreach (var next in properties.Select(property => property.Type).Concat(Contents(type)))
            {
                pending.Enqueue(next);
            }

            foreach (var property in type.IsStore() ? properties : [])
            {
                yield return property;
            }
        }
    }

    public static bool HasConverter(ISymbol symbol) => symbol.HasAttribute(JsonAttributes.Converter);

    public static bool IsSeenByJson(IPropertySymbol property) =>
        (property.GetMethod?.DeclaredAccessibility == Accessibility.Public || property.HasAttribute(JsonAttributes.Include)) && !HasConverter(property);

    /// <summary>The <c>[JsonIgnore]</c> on this very declaration, unless the generator put it there.</summary>
    public static AttributeData? WrittenIgnore(IPropertySymbol property) => property.GetAttributes().FirstOrDefault(attribute =>
        attribute.AttributeClass.IsNamed(JsonAttributes.Ignore) && attribute.ApplicationSyntaxReference?.SyntaxTree.IsStoreOutput() != true);

    // What the generator adds is never serialized.
    private static IEnumerable<IPropertySymbol> PropertiesOf(INamedTypeSymbol type) => type.OwnAndInheritedMembers().OfType<IPropertySymbol>()
        .Where(property => property is { IsStatic: false, IsIndexer: false } && !property.IsStoreOutput())
        .GroupBy(property => property.Name, (_, overrides) => overrides.First());

    private static IEnumerable<ITypeSymbol> Contents(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => [array.ElementType],
        INamedTypeSymbol named when type.IsFromFramework() => named.TypeArguments,
        _ => type.AllInterfaces.Where(face => face.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T).Select(face => face.TypeArguments[0])
            .Concat(type.GetAttributes().Where(attribute => attribute.AttributeClass.IsNamed(JsonAttributes.DerivedType)).Select(JsonAttributes.FirstArgument).OfType<ITypeSymbol>()),
    };
}
