using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

internal static class MiddlewareParser
{
    /// <summary>The <c>[Middleware&lt;T&gt;]</c> attributes of these classes or methods, in order.</summary>
    public static EquatableArray<MiddlewareModel> Parse(IEnumerable<ISymbol> owners, INamedTypeSymbol store, Compilation compilation) =>
        GetTypes(owners)
            .Where(type => TypeRules.IsNameable(type) && compilation.IsSymbolAccessibleWithin(type, store))
            .Select(type => new MiddlewareModel(type.ToCode(), CanCreate(type, store, compilation)))
            .ToEquatableArray();

    public static IEnumerable<INamedTypeSymbol> GetTypes(IEnumerable<ISymbol> owners) =>
        owners.SelectMany(owner => owner.GetAttributes())
            .Where(attribute => attribute.AttributeClass.IsNamed(KnownTypes.MiddlewareAttribute))
            .Select(attribute => attribute.AttributeClass!.TypeArguments.FirstOrDefault())
            .OfType<INamedTypeSymbol>();

    private static bool CanCreate(INamedTypeSymbol type, INamedTypeSymbol store, Compilation compilation) =>
        type.AllInterfaces.Any(implemented => implemented.IsNamed(KnownTypes.ActionMiddleware)) && SymbolRules.CanCreate(type, store, compilation);
}
