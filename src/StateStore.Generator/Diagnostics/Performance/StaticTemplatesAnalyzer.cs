using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Performance;

/// <summary>Finds calls of <c>TrackTemplatesOf</c> that no instance makes, and that the runtime can therefore only guess the component of.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class StaticTemplatesAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.StaticTemplates,
        "TrackTemplatesOf is called in a static constructor",
        "In a static constructor, TrackTemplatesOf counts only for the class of the next component that the thread makes, so others may render after every change. Call it in OnInitialized.",
        Categories.Performance,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterOperationAction(Check, OperationKind.Invocation);

    private static void Check(OperationAnalysisContext context)
    {
        if (context.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.StaticConstructor }
            && context.Operation is IInvocationOperation { TargetMethod: { Name: "TrackTemplatesOf" } method } call
            && method.ContainingType.IsNamed("StateStore.Blazor.StoreComponent"))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rule, call.NameLocation()));
        }
    }
}
