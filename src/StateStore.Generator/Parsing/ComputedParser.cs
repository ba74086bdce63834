using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Finds the public properties that are computed from state, and that can be run at any time because they change nothing.</summary>
internal static class ComputedParser
{
    /// <summary>How the store differs from its base store. An override anywhere in between can change the answer for an inherited property.</summary>
    public static EquatableArray<ComputedModel> Parse(INamedTypeSymbol store, UserCode code)
    {
        var own = Find(store, code);
        var inherited = StoreRules.FindBaseStore(store) is { } baseStore ? Find(baseStore, code) : [];
        return inherited.Where(property => own.All(kept => kept.Name != property.Name)).Select(property => new ComputedModel(property.Name, null))
            .Concat(own.Except<IPropertySymbol>(inherited, SymbolEqualityComparer.Default).Select(property => new ComputedModel(property.Name, property.Type.ToCode())))
            .ToEquatableArray();
    }

    private static List<IPropertySymbol> Find(INamedTypeSymbol store, UserCode code) =>
    [
        .. store.OwnAndInheritedMembers().OfType<IPropertySymbol>()
            .GroupBy(property => property.Name, (_, sameName) => sameName.First())
            .Where(property => CanBeAnnounced(property, store) && IsComputed(property, store, code)),
    ];

    private static bool CanBeAnnounced(IPropertySymbol property, INamedTypeSymbol store) =>
        property is { IsStatic: false, IsIndexer: false, CanBeReferencedByName: true, GetMethod.DeclaredAccessibility: Accessibility.Public }
        && StateRules.CanHaveField(property)
        && TypeRules.IsNameable(property.Type)
        && !ObsoleteRules.IsForbidden(property, store) && !ObsoleteRules.IsForbidden(property.GetMethod, store) && !ObsoleteRules.IsForbidden(property.Type, store)
        && store.SelfAndBases().Select(type => type.GetMembers(property.Name)).First(members => !members.IsEmpty) is [IPropertySymbol]
        && !store.SelfAndBases().TakeWhile(type => !SymbolEqualityComparer.Default.Equals(type, property.ContainingType)).Any(type => WillHide(type, property.Name));

    private static bool WillHide(INamedTypeSymbol derived, string name) =>
        derived.GetMembers("Get" + name).OfType<IMethodSymbol>().Any(SelectorRules.IsSelector)
        || FacadeKind.All.Any(kind => name == (StoreRules.GetOption(derived, kind.RenameOption) ?? kind.DefaultName));

    private static bool IsComputed(IPropertySymbol property, INamedTypeSymbol store, UserCode code)
    {
        if (code.BodyOf(property.GetMethod!) is null)
        {
            return UserCode.HasDescriptor(property, GeneratedNames.ComputedDescriptor(property.Name)) && !HasImpureOverride(store, code);
        }

        var inspection = new GetterInspection(store, code);
        return inspection.IsPure(property.GetMethod!) && inspection.ReadsState;
    }

    // There is no telling which virtual members a compiled getter calls.
    private static bool HasImpureOverride(INamedTypeSymbol store, UserCode code) => store.OwnAndInheritedMembers().OfType<IMethodSymbol>().Any(method =>
        method is { IsOverride: true, ReturnsVoid: false }
        && !ActionRules.IsAsync(method)
        && code.BodyOf(method) is not null
        && !new GetterInspection(store, code).IsPure(method));
}
