using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Staleness;

/// <summary>Says why the generator skipped the comparer of a selector.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SelectorComparerAnalyzer() : StoreAnalyzer(Unusable)
{
    private static readonly DiagnosticDescriptor Unusable = new(
        DiagnosticIds.UnusableComparer,
        "A selector's comparer can't be used",
        "Selector '{0}' ignores its comparer '{1}'. {2}.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterSymbolAction(Check, SymbolKind.Method, SymbolKind.Property);

    private static void Check(SymbolAnalysisContext context)
    {
        var (selector, store) = (context.Symbol, context.Symbol.ContainingType);
        var result = selector switch
        {
            IMethodSymbol { PartialDefinitionPart: null, ReturnsVoid: false } method => method.ReturnType,
            IPropertySymbol { PartialDefinitionPart: null } property => property.Type,
            _ => null,
        };
        if (result is null || ComparerParser.Find(selector) is not { } comparer || comparer.HasUnknownPart() || result.HasUnknownPart() || !store.IsMarkedStore())
        {
            return;
        }

        var advice = selector is IMethodSymbol overriding && SelectorRules.OverridesSelector(overriding) ? "Name it on the selector that this one overrides"
            : ComparerParser.Create(comparer, result, store, context.Compilation) is not null ? null
            : $"Name an IEqualityComparer<{Display(result)}> with a parameterless constructor or a static Instance or Default, or ItemsComparer for a sequence";
        if (advice is not null)
        {
            context.ReportDiagnostic(Diagnostic.Create(Unusable, selector.Locations[0], selector.Name, Display(comparer), advice));
        }
    }
}
