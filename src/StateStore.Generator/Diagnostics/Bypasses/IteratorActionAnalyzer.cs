using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Bypasses;

/// <summary>Finds actions whose bodies run only after their transactions have ended.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class IteratorActionAnalyzer() : StoreAnalyzer(Rule)
{
    // Not a warning, which would stop a valid program from building where warnings are errors.
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.IteratorAction,
        "An action is an iterator",
        "The body of action '{0}' runs as its result is enumerated, outside its transaction and middleware. Build a list and return that.",
        Categories.Bypasses,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterOperationBlockAction(Check);

    private static void Check(OperationBlockAnalysisContext context)
    {
        if (context.OwningSymbol is IMethodSymbol { IsIterator: true } method && method.AsAction() is not null && !IsRefused(method))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rule, method.Locations[0], method.Name));
        }
    }

    // An async iterator marked [Action] already has an error, even if it overrides a valid action.
    private static bool IsRefused(IMethodSymbol method) => method.IsAsync && method.HasAttribute(KnownTypes.ActionAttribute);
}
