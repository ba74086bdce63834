using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Staleness;

/// <summary>Finds selectors that leave their reading to other threads, where it isn't tracked.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ParallelSelectorAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.ParallelSelector,
        "A selector reads state on other threads",
        "{0} uses '{1}' on other threads, where reads aren't tracked and reading a selector hangs. Read on this thread, or copy plain values into an array first and share that out.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => ClassCode.Analyze(context, Check);

    private static void Check(SymbolAnalysisContext context, ClassCode code)
    {
        // Blocking on a task is reported whatever the task reads.
        foreach (var (routine, operation) in code.Steps(routine => routine.Derives).Where(step => step.Operation.BlockedTask() is null))
        {
            if (OtherThreads.WaitedForBy(operation) is { } threads && (threads.Work(code).FirstOrDefault(StateAccess.MayReadState) ?? TrackedSource(threads.Source)) is { } read)
            {
                var canRunInSequence = threads.Site is IInvocationOperation { TargetMethod.Name: "AsParallel" } && UsesOnlySharedOperators(threads.Site);
                context.ReportDiagnostic(Diagnostic.Create(Rule, threads.Site.NameLocation(), canRunInSequence ? Replacement("") : null, routine.Subject, read.ShortName()));
            }
        }
    }

    // The other threads also do the enumerating, and with it the work of any lazy operator before AsParallel.
    private static IOperation? TrackedSource(IOperation? source) => source switch
    {
        IInvocationOperation call when call.TargetMethod.IsDeferred() => TrackedSource(call.Receiver()),
        _ => source is not null && source.Type.IsTrackedCollection() && !source.IsNew() ? source : null,
    };

    /// <summary>Whether the query is one expression that means the same in plain LINQ.</summary>
    private static bool UsesOnlySharedOperators(IOperation start)
    {
        var chain = start.Ancestors().TakeWhile(parent => parent is IArgumentOperation or IConversionOperation or IInvocationOperation or ITranslatedQueryOperation).ToList();
        var linq = start.SemanticModel?.Compilation.GetTypeByMetadataName("System.Linq.Enumerable");
        return (chain.LastOrDefault() ?? start).Type?.Name is not ("ParallelQuery" or "OrderedParallelQuery")
            && chain.OfType<IInvocationOperation>().Select(call => call.TargetMethod).Where(Callbacks.IsParallelLinq)
                .All(method => linq?.GetMembers(method.Name).OfType<IMethodSymbol>().Any(plain => plain.Parameters.Length == method.Parameters.Length) == true);
    }
}
