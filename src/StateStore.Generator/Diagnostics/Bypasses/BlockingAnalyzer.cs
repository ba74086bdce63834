using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Bypasses;

/// <summary>Finds code that waits for a task or for other threads while it holds the scope's lock.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class BlockingAnalyzer() : StoreAnalyzer(Blocks, WaitsForThreads)
{
    private static readonly DiagnosticDescriptor Blocks = new(
        DiagnosticIds.ActionBlocks,
        "An action or selector blocks on a task",
        "{0} holds its scope while it blocks here, which stops every other action and can deadlock. Await the task in an async action.",
        Categories.Bypasses,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor WaitsForThreads = new(
        DiagnosticIds.WaitsForThreads,
        "An action waits for threads that need its scope",
        "{0} holds its scope's lock while it waits here for other threads, and they need that lock for '{1}', so both sides can hang. Give those threads plain values and write their results afterwards, or await the work in an async action.",
        Categories.Bypasses,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => ClassCode.Analyze(context, Check);

    private static void Check(SymbolAnalysisContext context, ClassCode code)
    {
        foreach (var (routine, operation) in code.Steps(_ => true))
        {
            // A selector's threads have a rule of their own.
            if (!routine.Derives && OtherThreads.WaitedForBy(operation) is { } threads && threads.FirstToNeedScope(code) is { } need)
            {
                context.ReportDiagnostic(Diagnostic.Create(WaitsForThreads, threads.Site.NameLocation(), routine.Subject, need.ShortName()));
            }
            else if (operation.BlockedTask() is { } task && !MayHaveFinished(task, routine, code))
            {
                context.ReportDiagnostic(Diagnostic.Create(Blocks, operation.NameLocation(), routine.Subject));
            }
        }
    }

    /// <summary>Whether a helper takes the result of a task that its caller, or another helper, may have awaited.</summary>
    private static bool MayHaveFinished(IOperation task, Routine routine, ClassCode code)
    {
        var member = task.Ancestors().Last();
        var path = task.TaskPath();
        var isHandedIn = path[path.Count - 1] is IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.LocalFunction } helper }
            && !(helper.PartialDefinitionPart ?? helper).Is(routine.Function);
        return isHandedIn
            ? code.Reach(routine).Any(operation => operation.Awaits() || operation is IPropertyReferenceOperation { Property.Name: "IsCompleted" or "IsCompletedSuccessfully" })
            : task.IsAwaitedIn(code.Reach(routine).Where(operation => operation.Ancestors().LastOrDefault() != member));
    }
}
