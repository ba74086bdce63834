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

        FacadeModel?[] facades = [.. FacadeKind.All.Select(kind => FacadeParser.Parse(store, kind))];
        foreach (var holder in HiddenNames.FindCollisions(store, facades))
        {
            Report(holder, holder.Name, "a hidden member of the store", "Rename yours");
        }

        foreach (var facade in facades.OfType<FacadeModel>())
        {
            if (facade.TakenName is { } name)
            {
                Report(Holder(store, name), name, $"the generated {facade.Kind.DefaultName} property", $"Rename yours, or choose another name with [Store({facade.Kind.RenameOption} = \"...\")]");
            }
        }

        if (ValidationRules.DeclaresProperty(store) && ValidationRules.NameOf(store) is var validation && StoreRules.IsNameTaken(store, validation))
        {
            Report(Holder(store, validation), validation, "the generated Validation property", $"Rename yours, or choose another name with [Store({ValidationRules.RenameOption} = \"...\")]");
        }

        foreach (var method in SelectorRules.GetSelectors(store, context.Compilation))
        {
            var name = SelectorRules.GetName(method)!;
            if (SelectorRules.IsNameTaken(method, facades, context.Compilation) && !IsDeclaredAsProperty(method, name))
            {
                Report(method, name, $"the cached result of '{method.Name}'", "Rename the selector or the other member");
            }
        }
    }

    // A [Selector] property of that name is this selector's own declaration, or is reported as a failed attempt at one.
    private static bool IsDeclaredAsProperty(IMethodSymbol selector, string name) =>
        SelectorRules.BecomesProperty(selector)
        && selector.ContainingType.GetMembers(name).Any(member => member is IPropertySymbol && member.HasAttribute(KnownTypes.SelectorAttribute));

    private static ISymbol Holder(INamedTypeSymbol store, string name) => StoreRules.NameHolders(store, name).FirstOrDefault() ?? store;
}
