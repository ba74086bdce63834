using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Model;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Declarations;

/// <summary>Finds members that the generator left out or hid because their names were taken.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class NameCollisionAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.NameCollision,
        "A name collides with a generated one",
        "The name '{0}' is needed for {1}, but is taken. {2}.",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterSymbolAction(Check, SymbolKind.NamedType);

    private static void Check(SymbolAnalysisContext context)
    {
        var store = (INamedTypeSymbol)context.Symbol;
        if (!store.IsMarkedStore() || !StoreRules.IsValid(store))
        {
            return;
        }

        void Report(ISymbol culprit, string name, string purpose, string remedy) =>
            context.ReportDiagnostic(Diagnostic.Create(Rule, culprit.Locations[0], name, purpose, remedy));

        foreach (var name in new[] { GeneratedNames.Node, GeneratedNames.Shape })
        {
            if (Holders(store, name).FirstOrDefault() is { } holder)
            {
                Report(holder, name, "a hidden member of every store", "Rename yours");
            }
        }

        var facadeNames = new List<string>();
        foreach (var kind in new[] { FacadeKind.Actions, FacadeKind.ActionStatus }.Where(kind => FacadeParser.Parse(store, kind) is not null))
        {
            var name = store.FacadeName(kind);
            if ((Holders(store, name).FirstOrDefault() ?? (facadeNames.Contains(name) ? store : null)) is { } holder)
            {
                Report(holder, name, $"the generated {kind.DefaultName} property", $"Rename yours, or choose another name with [Store({kind.RenameOption} = \"...\")]");
            }

            facadeNames.AddRange([name, store.Name + kind.DefaultName]);
        }

        var selectors = store.GetMembers().OfType<IMethodSymbol>().Where(method => SelectorRules.IsSelector(method) && !SelectorRules.OverridesSelector(method)).ToList();
        foreach (var method in selectors)
        {
            var name = SelectorRules.GetName(method)!;
            var isProperty = SelectorRules.BecomesProperty(method);
            if (facadeNames.Contains(name)
                || Holders(store, name).Any(holder => Excludes(holder, method, context.Compilation))
                || (!isProperty && selectors.Any(other => other.Name == method.Name && SelectorRules.BecomesProperty(other))))
            {
                Report(method, name, $"the cached result of '{method.Name}'", "Rename the selector or the other member");
            }
        }
    }

    private static bool Excludes(ISymbol holder, IMethodSymbol selector, Compilation compilation) => holder switch
    {
        // This is the selector's own declaration, or is reported as a failed attempt at one.
        IPropertySymbol when SelectorRules.BecomesProperty(selector) => !holder.HasAttribute(KnownTypes.SelectorAttribute),
        IMethodSymbol overload when !SelectorRules.BecomesProperty(selector) => MethodRules.HaveSameParameters(selector, overload, compilation),
        _ => true,
    };

    /// <summary>What has this name in the store apart from the generator's own output.</summary>
    private static IEnumerable<ISymbol> Holders(INamedTypeSymbol store, string name) =>
        store.GetMembers(name).Where(member => !member.IsStoreOutput()).Concat(store.TypeParameters).Append(store).Where(symbol => symbol.Name == name);
}
