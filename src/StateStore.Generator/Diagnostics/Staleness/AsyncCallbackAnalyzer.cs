using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Staleness;

/// <summary>Finds async functions given to a method that tracks or batches only until the function first returns.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class AsyncCallbackAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.AsyncCallback,
        "An effect, selection or batch is async",
        "'{0}' covers this async function only up to its first await. Move the async work to an async action.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterOperationAction(Check, OperationKind.Invocation);

    private static void Check(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (call.TargetMethod.Name is not ("Effect" or "Batch" or "Select" or "Watch" or "Track" or "TrackMore") || !call.TargetMethod.IsFromStateStore())
        {
            return;
        }

        foreach (var argument in call.Arguments)
        {
            // A listener may be async: nothing it reads is tracked anyway.
            if (argument is { Parameter.Name: "body" or "compute" or "select" or "read", Value: IDelegateCreationOperation function }
                && function.Target is IAnonymousFunctionOperation { Symbol.IsAsync: true } or IMethodReferenceOperation { Method.IsAsync: true })
            {
                context.ReportDiagnostic(Diagnostic.Create(Rule, function.Syntax.GetLocation(), call.TargetMethod.Name));
            }
        }
    }
}
