using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Parsing;

/// <summary>Finds uses that <c>[Obsolete]</c> makes an error. No pragma silences those, but code that is itself obsolete is exempt.</summary>
internal static class ObsoleteRules
{
    public static bool IsError(ISymbol symbol) => symbol.FindAttribute(KnownTypes.ObsoleteAttribute) is { ConstructorArguments: [_, { Value: true }] };

    /// <summary>Whether naming it inside the store is an error.</summary>
    public static bool IsForbidden(ISymbol symbol, INamedTypeSymbol store) =>
        Named(symbol).Any(IsError) && !store.SelfAndContainers().Any(type => type.HasAttribute(KnownTypes.ObsoleteAttribute));

    /// <summary>Whether the store's shape names something forbidden, and so has to be obsolete.</summary>
    public static bool AffectsShape(INamedTypeSymbol store, List<IPropertySymbol> properties, Compilation compilation)
    {
        var methods = ActionRules.GetActions(store)
            .Concat(SelectorRules.GetSelectors(store, compilation))
            .Concat(properties.Select(property => SelectorRules.FindMethod(property, compilation)).OfType<IMethodSymbol>())
            .ToList();
        ISymbol?[] named =
        [
            StoreRules.FindBaseStore(store),
            .. properties.Select(property => property.Type),
            .. methods.SelectMany(MethodRules.SignatureTypes),
            .. methods.Select(method => method.OverriddenMethod),
            .. MiddlewareParser.GetTypes([.. StoreRules.SelfAndPlainBases(store), .. methods.SelectMany(method => method.SelfAndOverridden())]),
        ];
        return named.Any(symbol => symbol is not null && IsForbidden(symbol, store));
    }

    // The compiler judges the use of an override by the member that it overrides.
    private static IEnumerable<ISymbol> Named(ISymbol symbol) => symbol switch
    {
        ITypeSymbol type => TypeRules.NamedParts(type),
        IMethodSymbol method => [method.SelfAndOverridden().Last()],
        IPropertySymbol property => [property.SelfAndOverridden().Last()],
        _ => [symbol],
    };
}
