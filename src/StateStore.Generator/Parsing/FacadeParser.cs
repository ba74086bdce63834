using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Decides whether a store gets <c>Actions</c>, <c>ActionStatus</c> or <c>Commands</c>, under what names, and what they derive from.</summary>
internal static class FacadeParser
{
    private const string HiddenPrefix = "__";

    public static FacadeModel? Parse(INamedTypeSymbol store, FacadeKind kind)
    {
        var actions = ActionRules.GetActions(store).ToList();
        var hasMembers = kind == FacadeKind.Actions ? actions.Count > 0
            : kind == FacadeKind.Commands ? actions.Any(CommandParser.CanBeCommand)
            : actions.Any(action => ActionRules.IsAsync(action) && ActionRules.FindOverriddenAction(action) is null);
        var rename = StoreRules.GetOption(store, kind.RenameOption) is { } given && SyntaxFacts.IsValidIdentifier(given) ? given : null;
        if (!hasMembers && rename is null)
        {
            return null;
        }

        var inherited = FindInherited(store, kind);
        if (!hasMembers && inherited is null)
        {
            return null;
        }

        var earlier = FacadeKind.All.TakeWhile(other => other != kind).Select(other => Parse(store, other)).ToList();
        var inheritedName = inherited?.PropertyName.StartsWith(HiddenPrefix, StringComparison.Ordinal) == false ? inherited.PropertyName : null;
        var propertyName = rename ?? inheritedName ?? kind.DefaultName;

        // With its name taken the facade still exists, out of sight, so derived stores have something to build on.
        var takenName = IsTaken(propertyName) ? propertyName : null;
        if (takenName is not null)
        {
            propertyName = UniqueNames.FirstFree(HiddenPrefix + kind.DefaultName, IsTaken);
        }

        var typeName = UniqueNames.FirstFree(store.Name + kind.DefaultName, name => name == propertyName || IsTaken(name));
        return new FacadeModel(kind, propertyName, typeName, inherited, takenName);

        bool IsTaken(string name) => StoreRules.IsNameTaken(store, name) || earlier.Any(other => name == other?.PropertyName || name == other?.TypeName);
    }

    private static InheritedFacade? FindInherited(INamedTypeSymbol store, FacadeKind kind) =>
        store.Bases().Where(StoreRules.IsStore)
            .Select(baseStore => SymbolEqualityComparer.Default.Equals(baseStore.ContainingAssembly, store.ContainingAssembly)
                ? Predict(baseStore, kind, ObsoleteRules.IsForbidden(baseStore, store))
                : Read(baseStore, kind, ObsoleteRules.IsForbidden(baseStore, store)))
            .FirstOrDefault(facade => facade is not null);

    private static InheritedFacade? Predict(INamedTypeSymbol baseStore, FacadeKind kind, bool isForbidden) =>
        Parse(baseStore.OriginalDefinition, kind) is { } facade
            ? new InheritedFacade(baseStore.ToCode(), facade.PropertyName, $"{baseStore.ToCode()}.{facade.TypeName}", isForbidden)
            : null;

    private static InheritedFacade? Read(INamedTypeSymbol baseStore, FacadeKind kind, bool isForbidden) =>
        baseStore.GetMembers(kind.FactoryName).FirstOrDefault() is IMethodSymbol { ReturnType: var type }
        && baseStore.GetMembers().OfType<IPropertySymbol>().LastOrDefault(member => SymbolEqualityComparer.Default.Equals(member.Type, type)) is { } property
            ? new InheritedFacade(baseStore.ToCode(), property.Name, type.ToCode(), isForbidden)
            : null;
}
