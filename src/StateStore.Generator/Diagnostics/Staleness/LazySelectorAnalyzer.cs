using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Staleness;

/// <summary>Finds selectors that do their reading after they have returned, when it is no longer tracked.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class LazySelectorAnalyzer() : StoreAnalyzer(Lazy, Async)
{
    private static readonly DiagnosticDescriptor Lazy = new(
        DiagnosticIds.LazySelector,
        "A selector returns a lazy sequence",
        "{0} returns a lazy sequence, which reads state after it has ended, so nothing is cached and its watchers miss changes. Return a list, for example with ToList().",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor Async = new(
        DiagnosticIds.AsyncSelector,
        "A selector is async",
        "Selector '{0}' is async, and what it reads after an await isn't tracked. Load the value in an async action and keep it in state.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => ClassCode.Analyze(context, Check);

    private static void Check(SymbolAnalysisContext context, ClassCode code)
    {
        HashSet<Location> reported = [];
        foreach (var routine in code.Routines.Where(routine => routine.Derives))
        {
            if (!routine.Function.IsAsync)
            {
                foreach (var location in (routine.Function.IsIterator ? routine.Function.Locations : LazyResults(routine, code)).Where(reported.Add))
                {
                    context.ReportDiagnostic(Diagnostic.Create(Lazy, location, routine.Subject));
                }
            }
            else if (routine.Kind == RoutineKind.Selector)
            {
                context.ReportDiagnostic(Diagnostic.Create(Async, routine.Function.Locations[0], routine.Function.Name));
            }
        }
    }

    private static IEnumerable<Location> LazyResults(Routine routine, ClassCode code) => routine.Body.ReturnedValues().SelectMany(result =>
    {
        // A selector is there to cache, so any query as its result defeats it. Elsewhere only one that reads state late does harm.
        var lazy = result.SelfAndParts().Where(value => Query(value, code, []) is { } query
            && ((value == result && routine.Kind == RoutineKind.Selector) || ReadsStateLate(query, code, []))).ToList();

        // A local stands for its initializer.
        return lazy.Where(value => !lazy.OfType<ILocalReferenceOperation>().Any(local => local.OnlyValue()?.DescendantsAndSelf().Contains(value) == true))
            .Select(value => value.Syntax.GetLocation());
    });

    /// <summary>The last operator of the query that the value is, or the call of an iterator. Null for a finished sequence.</summary>
    private static IOperation? Query(IOperation? value, ClassCode code, HashSet<IOperation> entered) => value?.Unwrapped() switch
    {
        null => null,
        ITranslatedQueryOperation query => Query(query.Operation, code, entered),
        IConditionalAccessOperation access => Query(access.WhenNotNull, code, entered),
        IInvocationOperation { TargetMethod: var method } call when method.IsDeferred() => method.Name == "AsEnumerable" ? Query(call.Receiver(), code, entered) : call,
        ILocalReferenceOperation local => Query(LastAssigned(local), code, entered),
        var call when call.Type?.IsSequence() == true && code.BodyOf(call) is { } helper && entered.Add(helper) =>
            helper.OwnOperations().Any(statement => statement.Kind == OperationKind.YieldReturn)
                ? call
                : helper.ReturnedValues().Select(result => Query(result, code, entered)).FirstOrDefault(query => query is not null),
        _ => null,
    };

    private static bool ReadsStateLate(IOperation query, ClassCode code, HashSet<IOperation> seen)
    {
        if (!seen.Add(query))
        {
            return false;
        }

        if (code.BodyOf(query) is { } iterator)
        {
            return code.Reach(iterator, pastAwaits: false).Any(StateAccess.MayReadState);
        }

        return query.ChildOperations.OfType<IArgumentOperation>().Select(argument => argument.Value.Unwrapped()).Any(argument => argument switch
        {
            IDelegateCreationOperation { Target: var function } => (code.BodyOf(function) is { } body ? code.Reach(body, pastAwaits: false) : [function]).Any(StateAccess.MayReadState),
            _ => Source(argument).Type.IsTrackedCollection() || (Query(argument, code, []) is { } inner && ReadsStateLate(inner, code, seen)),
        });
    }

    private static IOperation Source(IOperation value) => value switch
    {
        ILocalReferenceOperation local when LastAssigned(local) is { } assigned => Source(assigned),
        IInvocationOperation { TargetMethod.Name: "AsEnumerable" } call when call.Receiver() is { } source => Source(source),
        _ => value,
    };

    // A query is often built up in a local, one filter at a time. Only earlier code is searched, so this can't loop.
    private static IOperation? LastAssigned(ILocalReferenceOperation reference) => reference.WholeMember()
        .Where(operation => operation.Syntax.Span.End <= reference.Syntax.SpanStart)
        .Select(operation => operation switch
        {
            IVariableDeclaratorOperation declarator when declarator.Symbol.Is(reference.Local) => declarator.Initializer?.Value,
            ISimpleAssignmentOperation assignment when assignment.Target.NamedSymbol().Is(reference.Local) => assignment.Value,
            _ => null,
        })
        .LastOrDefault(value => value is not null)?.Unwrapped();
}
