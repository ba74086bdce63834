using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Parsing;

/// <summary>What generated code can do with a type.</summary>
internal static class TypeRules
{
    /// <summary>Whether another file can name the type: every part of it exists and none is file-local.</summary>
    public static bool IsNameable(ITypeSymbol type) =>
        type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String
        || NamedParts(type).All(part => part is { TypeKind: not TypeKind.Error, IsFileLocal: false });

    /// <summary>Whether the compiler is already reporting a name in this type.</summary>
    public static bool HasUnknownPart(this ITypeSymbol type) => NamedParts(type).Any(part => part.TypeKind == TypeKind.Error);

    /// <summary>The <c>T</c> of a <c>Nullable&lt;T&gt;</c>, or null for any other type.</summary>
    public static ITypeSymbol? NullableUnderlying(this ITypeSymbol type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable ? nullable.TypeArguments[0] : null;

    /// <summary>Whether the type can be a type argument and the type of a field.</summary>
    public static bool IsStorable(ITypeSymbol type) => CanBeKept(type) && !HasStaticAbstractMember(type);

    /// <summary>Whether this is an interface such as <c>IParsable&lt;T&gt;</c>, which C# doesn't allow as a type argument.</summary>
    public static bool HasStaticAbstractMember(ITypeSymbol type) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Interface } contract
        && contract.AllInterfaces.Prepend(contract).SelectMany(part => part.GetMembers())
            .Any(member => member is IMethodSymbol { IsStatic: true, IsAbstract: true } && contract.FindImplementationForInterfaceMember(member) is null);

    /// <summary>The widest of public, internal and private that a member of the store can be if it mentions these types.</summary>
    public static Accessibility WidestAccessibility(INamedTypeSymbol store, IEnumerable<ITypeSymbol> types)
    {
        var widest = Accessibility.Public;
        foreach (var part in types.SelectMany(NamedParts))
        {
            if (part.DeclaredAccessibility == Accessibility.Public || IsVisibleWhereverStoreIs(part, store))
            {
                continue;
            }

            if (!IsVisibleThroughoutAssembly(part, store.ContainingAssembly))
            {
                return Accessibility.Private;
            }

            if (!store.SelfAndContainers().Any(type => type.DeclaredAccessibility is Accessibility.Internal or Accessibility.Private))
            {
                widest = Accessibility.Internal;
            }
        }

        return widest;
    }

    private static bool CanBeKept(ITypeSymbol type) => type switch
    {
        IPointerTypeSymbol or IFunctionPointerTypeSymbol or ITypeParameterSymbol { AllowsRefLikeType: true } => false,
        IArrayTypeSymbol array => CanBeKept(array.ElementType),
        { IsRefLikeType: true } or { IsStatic: true } or { SpecialType: SpecialType.System_Void or SpecialType.System_TypedReference } => false,
        _ => true,
    };

    private static bool IsVisibleThroughoutAssembly(INamedTypeSymbol type, IAssemblySymbol assembly) =>
        type.DeclaredAccessibility is Accessibility.Internal or Accessibility.ProtectedOrInternal && type.ContainingAssembly.GivesAccessTo(assembly);

    // True of a private store and a private type beside it, for one.
    private static bool IsVisibleWhereverStoreIs(INamedTypeSymbol type, INamedTypeSymbol store) =>
        type.ContainingType?.OriginalDefinition is { } owner && store.SelfAndContainers().Any(scope =>
            scope.DeclaredAccessibility == Accessibility.Private
                ? scope.ContainingType?.SelfAndContainers().Contains(owner, SymbolEqualityComparer.Default) == true
                : scope.DeclaredAccessibility == type.DeclaredAccessibility && SymbolEqualityComparer.Default.Equals(scope.ContainingType, owner));

    /// <summary>Every type that is named when this one is written out.</summary>
    public static IEnumerable<INamedTypeSymbol> NamedParts(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => NamedParts(array.ElementType),
        IPointerTypeSymbol pointer => NamedParts(pointer.PointedAtType),
        INamedTypeSymbol named => named.SelfAndContainers().SelectMany(part => part.TypeArguments.SelectMany(NamedParts).Prepend(part)),
        _ => [],
    };
}
