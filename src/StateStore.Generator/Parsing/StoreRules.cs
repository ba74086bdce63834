using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Which classes are stores.</summary>
internal static class StoreRules
{
    /// <summary>Whether the generator can add members to this class.</summary>
    public static bool IsValid(INamedTypeSymbol type) =>
        type is { TypeKind: TypeKind.Class, IsRecord: false, IsStatic: false }
        && type.SelfAndContainers().All(part => part is { IsFileLocal: false, Name.Length: > 0, DeclaringSyntaxReferences.IsEmpty: false } && FindClosedPart(part) is null)
        && !HasShadowedTypeParameter(type, []);

    /// <summary>Whether the class has a generated half, or is about to get one: a generator can't see its own output.</summary>
    public static bool IsStore(INamedTypeSymbol type) =>
        type.HasAttribute(KnownTypes.StoreAttribute) && (!type.GetMembers(GeneratedNames.InheritableShape).IsEmpty || IsValid(type.OriginalDefinition));

    public static INamedTypeSymbol? FindBaseStore(INamedTypeSymbol type) => type.Bases().FirstOrDefault(IsStore);

    /// <summary>The class and its base classes up to, but without, the nearest base store.</summary>
    public static IEnumerable<INamedTypeSymbol> SelfAndPlainBases(INamedTypeSymbol type) => type.Bases().TakeWhile(next => !IsStore(next)).Prepend(type);

    /// <summary>A declaration of the type that lacks <c>partial</c>. Top-level statements declare <c>Program</c> too, and count as partial.</summary>
    public static TypeDeclarationSyntax? FindClosedPart(INamedTypeSymbol type, CancellationToken cancellationToken = default) =>
        type.DeclaringSyntaxReferences.Select(part => part.GetSyntax(cancellationToken)).OfType<TypeDeclarationSyntax>()
            .FirstOrDefault(part => !part.Modifiers.Any(SyntaxKind.PartialKeyword));

    /// <summary>Whether a type parameter hides an outer one, which leaves no way to write the store's type.</summary>
    public static bool HasShadowedTypeParameter(INamedTypeSymbol type, IEnumerable<ITypeParameterSymbol> inner)
    {
        var names = new HashSet<string>();
        return !type.SelfAndContainers().SelectMany(part => part.TypeParameters).Concat(inner).All(parameter => names.Add(parameter.Name));
    }

    /// <summary>Whether a new member can't have this name.</summary>
    public static bool IsNameTaken(INamedTypeSymbol store, string name) => NameHolders(store, name).Any();

    /// <summary>What the user gave this name within the store: members, a type parameter or the class itself. An indexer holds the name <c>Item</c>.</summary>
    public static IEnumerable<ISymbol> NameHolders(INamedTypeSymbol store, string name) =>
        store.GetMembers(name).Where(member => !member.IsStoreOutput()).Concat(store.TypeParameters).Append(store).Where(symbol => symbol.Name == name)
            .Concat(store.GetMembers(WellKnownMemberNames.Indexer).Where(indexer => indexer.MetadataName == name));

    /// <summary>A text option of the class's <c>[Store]</c> attribute.</summary>
    public static string? GetOption(INamedTypeSymbol store, string option) =>
        store.FindAttribute(KnownTypes.StoreAttribute)?.NamedArguments
            .FirstOrDefault(named => named.Key == option && named.Value.Kind == TypedConstantKind.Primitive).Value.Value as string;
}
