using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Declarations;

/// <summary>Says why the generator skipped a property marked <c>[Selector]</c>.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SelectorPropertyAnalyzer() : StoreAnalyzer(Ordinary, Unmatched)
{
    private static readonly DiagnosticDescriptor Ordinary = new(
        DiagnosticIds.OrdinarySelectorProperty,
        "[Selector] is on an ordinary property",
        "A generator can't add caching to the existing property '{0}'. Write it as the method 'Get{0}()', and '{0}' is generated.",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor Unmatched = new(
        DiagnosticIds.UnmatchedSelectorProperty,
        "A partial selector property has no method to match",
        "Nothing computes selector '{0}'. Make it a get-only instance property, and add the instance method '{1} Get{0}()'.",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterSymbolAction(Check, SymbolKind.Property);

    private static void Check(SymbolAnalysisContext context)
    {
        if (context.Symbol is not IPropertySymbol { PartialDefinitionPart: null } property
            || !property.HasAttribute(KnownTypes.SelectorAttribute)
            || !property.ContainingType.IsMarkedStore())
        {
            return;
        }

        if (!property.IsLeftToGenerator())
        {
            context.ReportDiagnostic(Diagnostic.Create(Ordinary, property.Locations[0], property.Name));
        }
        else if (!property.Type.HasUnknownPart() && SelectorRules.FindMethod(property, context.Compilation) is null)
        {
            context.ReportDiagnostic(Diagnostic.Create(Unmatched, property.Locations[0], property.Name, Display(property.Type)));
        }
    }
}
