using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Staleness;

/// <summary>Finds a selected value that holds a store or tracked collection where a watcher can't look for it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class HiddenStateAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.HiddenState,
        "A selected value hides tracked state",
        "{0} returns '{1}' inside another object, so watchers miss changes inside '{1}'. Return a tuple, or select the values you need, for example with ToList().",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => ClassCode.Analyze(context, Check);

    private static void Check(SymbolAnalysisContext context, ClassCode code)
    {
        HashSet<IOperation> seen = [];
        foreach (var routine in code.Routines.Where(routine => routine.Kind == RoutineKind.Selection))
        {
            var pending = new Queue<IOperation>(routine.Body.ReturnedValues());
            while (pending.Count > 0)
            {
                foreach (var value in pending.Dequeue().SelfAndParts().Where(seen.Add))
                {
                    if (!value.Type.IsTracked() && code.BodyOf(value) is { } helper)
                    {
                        helper.ReturnedValues().ToList().ForEach(pending.Enqueue);
                    }
                    else if (!IsSeenThrough(value) && value is not ILocalReferenceOperation && Hidden(value) is { } hidden)
                    {
                        context.ReportDiagnostic(Diagnostic.Create(Rule, value.Syntax.GetLocation(), routine.Subject, hidden.ShortName()));
                    }
                }
            }
        }
    }

    // An inner object that hides something is reported by itself.
    private static IOperation? Hidden(IOperation holder) => holder.Parts()
        .Select(part => part.Type.IsTracked() && !part.IsNew() ? part : IsSeenThrough(part) ? Hidden(part) : null)
        .FirstOrDefault(part => part is not null);

    /// <summary>Whether a watcher looks inside the value.</summary>
    private static bool IsSeenThrough(IOperation value) =>
        value is ITupleOperation or ICollectionExpressionOperation
        || value.Type.IsTracked()
        || value.Type?.AllInterfaces.Any(contract => contract.IsNamed("System.Runtime.CompilerServices.ITuple") || contract.IsNamed("System.Collections.ICollection")) != false;
}
