using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Parsing;

/// <summary>What code generated inside a store can do with the user's other types and members.</summary>
internal static class SymbolRules
{
    /// <summary>Whether the store can see it, and no <c>[Obsolete]</c> makes its use an error, which a pragma can't silence.</summary>
    public static bool CanUse(ISymbol symbol, INamedTypeSymbol store, Compilation compilation, ITypeSymbol? through = null) =>
        compilation.IsSymbolAccessibleWithin(symbol, store, through) && !ObsoleteRules.IsForbidden(symbol, store);

    /// <summary>Whether the store can write <c>new T()</c>.</summary>
    public static bool CanCreate(INamedTypeSymbol type, INamedTypeSymbol store, Compilation compilation) =>
        !type.IsAbstract
        && type.InstanceConstructors.FirstOrDefault(candidate => candidate.Parameters.IsEmpty) is { } constructor
        && CanUse(constructor, store, compilation, type)
        && !RequiredMembers(constructor).Any();

    /// <summary>The members that a call of this constructor must set.</summary>
    public static IEnumerable<ISymbol> RequiredMembers(IMethodSymbol constructor) => constructor.HasAttribute(KnownTypes.SetsRequiredMembersAttribute)
        ? []
        : constructor.ContainingType.OwnAndInheritedMembers()
            .Where(member => member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true })
            .GroupBy(member => member.Name, (_, overrides) => overrides.First());
}
