using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Parsing;

/// <summary>An override inherits <c>where U : T</c> with any type in place of <c>T</c>, so its constraints may not be valid C# as they stand.</summary>
internal static class ConstraintRules
{
    /// <summary>A type such as <c>string</c> or <c>int[]</c> that constrains the method, though no <c>where</c> clause may name it.</summary>
    public static ITypeSymbol? FindUnwritable(IMethodSymbol method) => method.IsOverride
        ? method.TypeParameters.SelectMany(parameter => parameter.ConstraintTypes).FirstOrDefault(type =>
            type is { IsSealed: true } or IArrayTypeSymbol or ITypeParameterSymbol { HasValueTypeConstraint: true }
                or { SpecialType: SpecialType.System_ValueType or SpecialType.System_Array })
        : null;

    /// <summary>The constraint types as C# wants them: a class first, and none that says nothing new.</summary>
    public static List<ITypeSymbol> GetTypes(ITypeParameterSymbol parameter)
    {
        var bases = parameter.ConstraintTypes.OfType<INamedTypeSymbol>().SelectMany(type => type.Bases());
        return
        [
            .. parameter.ConstraintTypes
                .Where(type => type is not (IDynamicTypeSymbol or { SpecialType: SpecialType.System_Object }))
                .Except<ITypeSymbol>(bases, SymbolEqualityComparer.Default)
                .OrderByDescending(type => type.TypeKind == TypeKind.Class),
        ];
    }

    /// <summary>Whether the type rules out a <c>class</c> constraint beside it.</summary>
    public static bool ReplacesClassConstraint(ITypeSymbol type) =>
        type is { TypeKind: TypeKind.Class, SpecialType: not (SpecialType.System_Enum or SpecialType.System_Delegate or SpecialType.System_MulticastDelegate) };
}
