using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Parsing;

/// <summary>Walks outwards from a symbol, nearest first.</summary>
internal static class SymbolChains
{
    public static IEnumerable<INamedTypeSymbol> SelfAndContainers(this INamedTypeSymbol type) => Chain(type, static next => next.ContainingType);

    public static IEnumerable<INamedTypeSymbol> SelfAndBases(this INamedTypeSymbol type) => Chain(type, static next => next.BaseType);

    public static IEnumerable<INamedTypeSymbol> Bases(this INamedTypeSymbol type) => type.SelfAndBases().Skip(1);

    public static IEnumerable<ISymbol> OwnAndInheritedMembers(this INamedTypeSymbol type) => type.SelfAndBases().SelectMany(next => next.GetMembers());

    public static IEnumerable<IMethodSymbol> SelfAndOverridden(this IMethodSymbol method) => Chain(method, static next => next.OverriddenMethod);

    public static IEnumerable<IPropertySymbol> SelfAndOverridden(this IPropertySymbol property) => Chain(property, static next => next.OverriddenProperty);

    private static IEnumerable<T> Chain<T>(T first, Func<T, T?> next)
        where T : class
    {
        for (var current = first; current is not null; current = next(current))
        {
            yield return current;
        }
    }
}
