using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Parsing;

/// <summary>Reads the <c>Comparer</c> option of <c>[Selector]</c>.</summary>
internal static class ComparerParser
{
    private static readonly string[] InstanceNames = ["Instance", "Default"];

    public static ITypeSymbol? Find(ISymbol? selector) => selector?.FindAttribute(KnownTypes.SelectorAttribute)?.NamedArguments
        .FirstOrDefault(named => named is { Key: "Comparer", Value.Kind: TypedConstantKind.Type }).Value.Value as ITypeSymbol;

    /// <summary>The expression that gives the comparer, or null if the store can't get one for that result.</summary>
    public static string? Create(ITypeSymbol comparer, ITypeSymbol result, INamedTypeSymbol store, Compilation compilation)
    {
        if (comparer is not INamedTypeSymbol { IsUnboundGenericType: false } type || !TypeRules.IsNameable(type) || !SymbolRules.CanUse(type, store, compilation))
        {
            return null;
        }

        if (type.IsNamed("StateStore.ItemsComparer"))
        {
            return ItemTypeOf(result) is { } item ? $"{type.ToCode()}.For<{result.ToCode()}, {item.ToCode()}>()"
                : result.IsReferenceType && compilation.HasImplicitConversion(result, compilation.GetSpecialType(SpecialType.System_Collections_IEnumerable)) ? $"{type.ToCode()}.Instance"
                : null;
        }

        var wanted = compilation.GetTypeByMetadataName("System.Collections.Generic.IEqualityComparer`1")?.Construct(result);
        var shared = InstanceNames.SelectMany(name => type.GetMembers(name)).FirstOrDefault(member =>
            member.IsStatic && SymbolRules.CanUse(member, store, compilation) && compilation.HasImplicitConversion((member as IPropertySymbol)?.Type ?? (member as IFieldSymbol)?.Type, wanted));
        return shared is not null ? $"{type.ToCode()}.{shared.Name}"
            : compilation.HasImplicitConversion(type, wanted) && SymbolRules.CanCreate(type, store, compilation) ? $"new {type.ToCode()}()"
            : null;
    }

    private static ITypeSymbol? ItemTypeOf(ITypeSymbol sequence) => sequence.AllInterfaces.Prepend(sequence).OfType<INamedTypeSymbol>()
        .FirstOrDefault(contract => contract.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)?.TypeArguments[0];
}
