using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Bypasses;

/// <summary>
/// Finds a <c>catch</c> or <c>finally</c> that takes back an earlier write, in an action whose run can be discarded between the two.
/// A flag that every run sets and clears is no mistake: the newest run clears it.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class DiscardedCleanupAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.DiscardedCleanup,
        "An action's cleanup can be discarded",
        "When a newer call replaces a run of action '{0}', this write is discarded but the earlier change to '{1}' stays. To show that the action is running, read '{2}.{0}.IsPending'. For cleanup that must happen, use 'await this.OutsideAsync(() => ...)'.",
        Categories.Bypasses,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => ClassCode.Analyze(context, Check);

    private static void Check(SymbolAnalysisContext context, ClassCode code)
    {
        HashSet<IOperation> reported = [];
        foreach (var action in code.Routines.Where(routine => routine.CanBeDiscarded))
        {
            var steps = code.Reach(action).ToList();
            foreach (var guarded in steps.OfType<ITryOperation>().Where(statement => statement.Body.OwnOperations().Any(TaskWaits.Awaits)))
            {
                var handlers = guarded.Catches.Select(clause => clause.Handler).Append(guarded.Finally).OfType<IOperation>();
                var cleanup = handlers.SelectMany(handler => code.Reach(handler, pastAwaits: true)).ToList();
                var earlier = steps.Except(cleanup).Where(step => step.ChangedState() is not null && !IsAfterFirstAwait(step, guarded)).ToList();
                foreach (var write in cleanup)
                {
                    if (write.ChangedState() is { } state && !state.IsNew()
                        && StaysBehind(write, [.. earlier.Where(step => step.ChangedState()!.NamedSymbol().Is(state.NamedSymbol()))], action) && reported.Add(write))
                    {
                        var status = action.Function.ContainingType.ActionStatusName();
                        context.ReportDiagnostic(Diagnostic.Create(Rule, write.Syntax.GetLocation(), action.Function.Name, state.ShortName(), status));
                    }
                }
            }
        }
    }

    private static bool IsAfterFirstAwait(IOperation step, ITryOperation guarded) =>
        step.Ancestors().Last() == guarded.Ancestors().Last() && step.EnclosingFunction() == guarded.EnclosingFunction()
        && step.Syntax.Span.End > guarded.Body.OwnOperations().Where(TaskWaits.Awaits).Min(wait => wait.Syntax.SpanStart);

    /// <summary>Whether the newer run, making the same writes, fails to put right what the older one left.</summary>
    private static bool StaysBehind(IOperation cleanup, List<IOperation> earlier, Routine action)
    {
        // A cancelled run's rollback mends flags and collections, but not a counter that the newer run has built on.
        if (earlier.Count == 0 || (action.RollsBack && (cleanup is IInvocationOperation || !IsRelative(cleanup))))
        {
            return false;
        }

        if (IsRelative(cleanup))
        {
            return earlier.All(write => IsRelative(write) || IsPerCall(write)) && earlier.Any(write => Direction(write) != Direction(cleanup) || Direction(write) == 0);
        }

        // One earlier write only, since a second is likely to be the reset on the way out.
        return IsPerCall(cleanup) || (earlier is [var only] && only.Ancestors().Contains(action.Body) && cleanup.Ancestors().Any(IsFinally)
            && action.Body.OwnOperations().Any(exit => exit is IReturnOperation && exit.Syntax.Span.End <= only.Syntax.SpanStart));
    }

    private static bool IsFinally(IOperation block) => block.Parent is ITryOperation guarded && guarded.Finally == block;

    private static bool IsRelative(IOperation write) => write switch
    {
        IInvocationOperation call => call.TargetMethod.Name != "Clear",
        { Parent: ISimpleAssignmentOperation assignment } => assignment.Value.DescendantsAndSelf().Any(read => read.NamedSymbol().Is(write.NamedSymbol())),
        _ => write.Parent is IIncrementOrDecrementOperation or ICompoundAssignmentOperation,
    };

    /// <summary>1 for a write that adds, -1 for one that takes away, and 0 where that can't be told. Two that go the same way are no pair.</summary>
    private static int Direction(IOperation write) => write switch
    {
        IInvocationOperation { TargetMethod.Name: var name } => name.StartsWith("Remove", StringComparison.Ordinal) ? -1 : name is "Add" or "AddRange" or "Insert" or "InsertRange" or "TryAdd" ? 1 : 0,
        { Parent: IIncrementOrDecrementOperation step } => step.Kind == OperationKind.Increment ? 1 : -1,
        { Parent: ICompoundAssignmentOperation { OperatorKind: var kind } } => kind == BinaryOperatorKind.Add ? 1 : kind == BinaryOperatorKind.Subtract ? -1 : 0,
        _ => 0,
    };

    /// <summary>Whether each call may write a different row or key, as in <c>row.IsBusy</c> and <c>Busy[id]</c>.</summary>
    private static bool IsPerCall(IOperation write) => write is IPropertyReferenceOperation && write.Path().Any(step => step switch
    {
        IPropertyReferenceOperation { Property.IsIndexer: true } indexer => indexer.Arguments.Any(key => !key.Value.ConstantValue.HasValue),
        IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol method } => method.AsAction() is not null,
        _ => step is IInvocationOperation { Arguments.Length: > 0 } call && call.Receiver()?.Type.IsTrackedCollection() == true,
    });
}
