using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StateStore.Generator.Model;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Facts;

/// <summary>
/// Recognizes stores and their members, from source or from another assembly. Unlike the generator, an analyzer sees the generator's output,
/// but in an IDE that may be out of date, so nothing here depends on it being there.
/// </summary>
internal static class StoreFacts
{
    /// <summary>Whether the symbol is in the namespace of one of the StateStore packages.</summary>
    public static bool IsFromStateStore(this ISymbol symbol) =>
        symbol.ContainingNamespace is { } space
        && (space.Name is "Hosting" or "Persistence" or "Blazor" or "Forms" ? space.ContainingNamespace : space) is { Name: "StateStore", ContainingNamespace.IsGlobalNamespace: true };

    public static bool IsMarkedStore(this ITypeSymbol type) => type.HasAttribute(KnownTypes.StoreAttribute);

    public static bool IsStore(this ITypeSymbol? type) => type switch
    {
        ITypeParameterSymbol parameter => parameter.ConstraintTypes.OfType<INamedTypeSymbol>().Any(IsStore),
        INamedTypeSymbol named => named.SelfAndBases().Any(IsMarkedStore) || named.AllInterfaces.Prepend(named).Any(i => i.IsNamed("StateStore.IStore")),
        _ => false,
    };

    public static bool IsTrackedCollection(this ITypeSymbol? type) =>
        type is { Name: "StoreList" or "StoreDictionary" or "StoreSet" } && type.IsFromStateStore();

    /// <summary>The type of the items of a tracked collection, however deep, or else the type itself.</summary>
    public static ITypeSymbol InsideCollections(this ITypeSymbol type) =>
        type.IsTrackedCollection() && type is INamedTypeSymbol { TypeArguments: [.., var item] } ? item.InsideCollections() : type;

    /// <summary>The stores in the compilation's own source that have this class among their bases.</summary>
    public static IEnumerable<INamedTypeSymbol> StoresDerivedFrom(this Compilation compilation, INamedTypeSymbol type) =>
        compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>()
            .Where(store => store.IsMarkedStore() && store.Bases().Any(parent => parent.OriginalDefinition.Is(type)));

    /// <summary>Whether the method is one of a live view's, such as <c>Where</c> or <c>Sum</c>.</summary>
    public static bool IsViewOperator(this IMethodSymbol method) =>
        method.ContainingType is { Name: "StoreView" or "OrderedStoreView" or "StoreViewExtensions" } && method.IsFromStateStore();

    /// <summary>Whether this is a partial property of a store that nobody but the generator implements.</summary>
    public static bool IsLeftToGenerator(this IPropertySymbol property) =>
        property.IsPartialDefinition
        && property.ContainingType.IsMarkedStore()
        && property.PartialImplementationPart?.IsStoreOutput() != false
        && !StateRules.BelongsToAnotherGenerator(property);

    /// <summary>Metadata doesn't record <c>partial</c>, but a compiled store has a descriptor for each of its state properties.</summary>
    public static bool IsState(this IPropertySymbol property) =>
        !property.IsIndexer
        && (property.DeclaringSyntaxReferences.IsEmpty
            ? property.ContainingType.GetTypeMembers(GeneratedNames.Shape).Any(shape => !shape.GetMembers(GeneratedNames.StateDescriptor(property.Name)).IsEmpty)
            : property.OriginalDefinition.IsLeftToGenerator())
        && StateRules.IsValidState(property);

    /// <summary>The action that a call to this method runs: the method itself, or the one it overrides.</summary>
    public static IMethodSymbol? AsAction(this IMethodSymbol method) =>
        method.SelfAndOverridden().FirstOrDefault(candidate => ActionRules.IsAction(candidate) && candidate.ContainingType.IsMarkedStore());

    /// <summary>Whether the method computes a selector: it is marked, overrides one that is, or stands behind a marked partial property.</summary>
    public static bool IsSelectorMethod(this ISymbol symbol) =>
        symbol is IMethodSymbol method
        && SelectorRules.GetName(method) is { } name
        && method.SelfAndOverridden().Any(candidate => candidate.ContainingType.IsMarkedStore()
            && (SelectorRules.IsSelector(candidate) || (SelectorRules.BecomesProperty(candidate) && candidate.ContainingType.DeclaresSelector(name))));

    /// <summary>Whether the method is run as a selector is. A synchronous validation rule is too, though it may read the clock and return a lazy sequence.</summary>
    public static bool IsSelectorOrRule(this ISymbol symbol) =>
        symbol.IsSelectorMethod() || (symbol is IMethodSymbol method && method.HasAttribute(KnownTypes.ValidatesAttribute) && !ActionRules.IsAsync(method));

    /// <summary>Whether the store has <c>[Selector] partial T Name { get; }</c>.</summary>
    private static bool DeclaresSelector(this INamedTypeSymbol store, string name) =>
        store.GetMembers(name).Any(member => member is IPropertySymbol { IsPartialDefinition: true } && member.HasAttribute(KnownTypes.SelectorAttribute));

    /// <summary>The name of the store's <c>Actions</c> property, which it or one of its bases may have changed.</summary>
    public static string ActionsName(this INamedTypeSymbol store) => store.NameOf(FacadeKind.Actions);

    public static string ActionStatusName(this INamedTypeSymbol store) => store.NameOf(FacadeKind.ActionStatus);

    private static string NameOf(this INamedTypeSymbol store, FacadeKind facade) =>
        store.SelfAndBases().Select(type => StoreRules.GetOption(type, facade.RenameOption)).FirstOrDefault(SyntaxFacts.IsValidIdentifier) ?? facade.DefaultName;
}
