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
        "Selector '{0}' returns a lazy sequence, which reads state after the selector has ended, so nothing is cached and its watchers miss changes. Return a list, for example with ToList().",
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

    protected override void Register(AnalysisContext context) => context.RegisterOperationBlockAction(Check);

    private static void Check(OperationBlockAnalysisContext context)
    {
        if (context.OwningSymbol is not IMethodSymbol selector || !selector.IsSelectorMethod())
        {
            return;
        }

        if (selector.IsAsync)
        {
            context.ReportDiagnostic(Diagnostic.Create(Async, selector.Locations[0], selector.Name));
            return;
        }

        var returns = context.OperationBlocks.SelectMany(block => block.DescendantsAndSelf()).OfType<IReturnOperation>()
            .Where(statement => statement.EnclosingFunction() is null).ToList();
        var locations = returns.Any(statement => statement.Kind == OperationKind.YieldReturn)
            ? selector.Locations
            : returns.SelectMany(statement => Branches(statement.ReturnedValue)).Where(IsLazy).Select(value => value.Syntax.GetLocation());
        foreach (var location in locations)
        {
            context.ReportDiagnostic(Diagnostic.Create(Lazy, location, selector.Name));
        }
    }

    private static IEnumerable<IOperation> Branches(IOperation? value) => value?.Unwrapped() switch
    {
        null => [],
        IConditionalOperation conditional => Branches(conditional.WhenTrue).Concat(Branches(conditional.WhenFalse)),
        ISwitchExpressionOperation choice => choice.Arms.SelectMany(arm => Branches(arm.Value)),
        ICoalesceOperation coalesce => Branches(coalesce.Value).Concat(Branches(coalesce.WhenNull)),
        var single => [single],
    };

    private static bool IsLazy(IOperation value) => value switch
    {
        ITranslatedQueryOperation query => IsLazy(query.Operation.Unwrapped()),
        IConditionalAccessOperation access => IsLazy(access.WhenNotNull),
        IInvocationOperation { TargetMethod: var method } call when method.IsLinq() => method.Name == "AsEnumerable"
            ? call.Receiver() is { } source && IsLazy(source)
            : method is { IsExtensionMethod: true, OriginalDefinition.ReturnType.Name: "IEnumerable" or "IOrderedEnumerable" },
        ILocalReferenceOperation local => LastAssigned(local) is { } assigned && IsLazy(assigned),
        _ => false,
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
