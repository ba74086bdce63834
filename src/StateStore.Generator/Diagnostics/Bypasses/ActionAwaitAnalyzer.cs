using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Bypasses;

/// <summary>Finds actions that await in a way that breaks their transactions.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ActionAwaitAnalyzer() : StoreAnalyzer(LeavesContext)
{
    private static readonly DiagnosticDescriptor LeavesContext = new(
        DiagnosticIds.ActionLeavesContext,
        "An action uses ConfigureAwait(false)",
        "After this await, the writes of action '{0}' no longer form one transaction. Remove ConfigureAwait, or let it continue on the captured context.",
        Categories.Bypasses,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterOperationBlockAction(Check);

    private static void Check(OperationBlockAnalysisContext context)
    {
        if (context.OwningSymbol is not IMethodSymbol { IsAsync: true } action || action.AsAction() is null)
        {
            return;
        }

        // An await in a lambda or local function decides only where that function resumes.
        foreach (var operation in context.OperationBlocks.SelectMany(OperationFacts.OwnOperations).Where(operation => operation.DropsContext() && !IsBlockedOn(operation)))
        {
            context.ReportDiagnostic(Diagnostic.Create(LeavesContext, operation.NameLocation(), action.Name));
        }
    }

    private static bool IsBlockedOn(IOperation awaitable) => awaitable.Parent is IInvocationOperation { TargetMethod.Name: "GetAwaiter" };
}
