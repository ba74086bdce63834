using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Bypasses;

/// <summary>Finds work that one run of a <c>Latest</c> action starts and later runs wait for, although its writes end with the first.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SharedTaskAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.SharedTask,
        "Runs of a Latest action share a task",
        "Runs of action '{0}' share the task in '{1}', but it belongs to the run that started it, so its write to '{2}' is discarded when a newer call supersedes that run. Start it with 'this.OutsideAsync(() => ...)'.",
        Categories.Bypasses,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => ClassCode.Analyze(context, Check);

    private static void Check(SymbolAnalysisContext context, ClassCode code)
    {
        foreach (var (action, operation) in code.Steps(routine => routine.IsLatest))
        {
            if (operation is IAssignmentOperation assignment && assignment.Target.Type.IsTask() && Holder(assignment.Target) is { } holder
                && assignment.Value.Unwrapped() is IInvocationOperation start && code.BodyOf(start) is { } work
                && KeepsExistingTask(assignment, holder) && IsWaitedFor(holder, code.Reach(action))
                && LateWrite(work, code) is { } write)
            {
                context.ReportDiagnostic(Diagnostic.Create(Rule, start.NameLocation(), action.Function.Name, holder.Name, write.ShortName()));
            }
        }
    }

    /// <summary>The field or property that keeps the task, itself or in a dictionary.</summary>
    private static ISymbol? Holder(IOperation target) =>
        (target is IPropertyReferenceOperation { Property.IsIndexer: true } entry ? entry.Instance : target) is IMemberReferenceOperation member ? member.NamedSymbol() : null;

    private static bool KeepsExistingTask(IAssignmentOperation assignment, ISymbol holder) =>
        assignment is ICoalesceAssignmentOperation
        || assignment.Ancestors().Any(parent => (parent as IConditionalOperation)?.Condition is { } condition && Mentions(condition, holder));

    // Work that no run waits for outlives the run's method, and is not discarded with it.
    private static bool IsWaitedFor(ISymbol holder, IEnumerable<IOperation> steps) =>
        steps.Any(step => step is IAwaitOperation or IReturnOperation && Mentions(step, holder));

    private static bool Mentions(IOperation expression, ISymbol holder) => expression.DescendantsAndSelf().Any(part => holder.Is(part.NamedSymbol()));

    /// <summary>A write that the work makes after it has awaited something, when its run may have been superseded.</summary>
    private static IOperation? LateWrite(IOperation work, ClassCode code)
    {
        var resumes = work.OwnOperations().Where(TaskWaits.Awaits).Min(wait => (int?)(wait is IAwaitOperation ? wait.Syntax.Span.End : wait.Syntax.SpanStart));

        // In `Token = await ...` the write is the whole assignment, which ends with the await.
        return code.Reach(work, pastAwaits: true).FirstOrDefault(step => step.Writes()
            && (!step.Ancestors().Contains(work) || (step.Parent as IAssignmentOperation ?? step).Syntax.Span.End >= resumes));
    }
}
