using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Staleness;

/// <summary>Finds selectors that change something. Filling a store or collection that the selector created is allowed.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SelectorEffectAnalyzer() : StoreAnalyzer(Writes, Dispatches)
{
    private static readonly DiagnosticDescriptor Writes = new(
        DiagnosticIds.SelectorWrites,
        "A selector writes state",
        "Selector '{0}' changes '{1}', which throws at run time. Move the write to an action, or change a copy.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor Dispatches = new(
        DiagnosticIds.SelectorDispatches,
        "A selector runs an action",
        "Selector '{0}' runs the action '{1}', but a selector may only read. Run the action from an event handler, a Watch listener or another action.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    /// <summary>Whether the call runs an action, directly or through <c>Actions</c>, while the selector <paramref name="member"/> is computed.</summary>
    public static bool IsDispatchInSelector(IInvocationOperation call, ISymbol member) =>
        call.DispatchedStore() is { } store && member.IsSelectorOrRule() && store.ExistedBefore() && call.RunsWithItsMember();

    protected override void Register(AnalysisContext context) => context.RegisterOperationBlockAction(Check);

    private static void Check(OperationBlockAnalysisContext context)
    {
        var selector = context.OwningSymbol;
        if (!selector.IsSelectorOrRule())
        {
            return;
        }

        foreach (var operation in context.OperationBlocks.SelectMany(block => block.DescendantsAndSelf()))
        {
            if (operation is IInvocationOperation call && IsDispatchInSelector(call, selector))
            {
                context.ReportDiagnostic(Diagnostic.Create(Dispatches, call.NameLocation(), selector.Name, call.TargetMethod.Name));
            }
            else if (WrittenState(operation) is { } state && operation.RunsWithItsMember())
            {
                context.ReportDiagnostic(Diagnostic.Create(Writes, operation.Syntax.GetLocation(), selector.Name, state.NamedSymbol()?.Name ?? state.Syntax.ToString()));
            }
        }
    }

    private static IOperation? WrittenState(IOperation operation)
    {
        if (operation is IPropertyReferenceOperation { Instance: { } store } reference && reference.IsWritten() && reference.Property.IsState())
        {
            return store.ExistedBefore() ? reference : null;
        }

        return operation.ChangedCollection() is { } collection && collection.Type.IsTrackedCollection() && collection.ExistedBefore() ? collection : null;
    }
}
