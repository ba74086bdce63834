using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Staleness;

/// <summary>Finds changes inside state that is fine to hold as long as it is only replaced: an array, or a record around a list.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class InPlaceChangeAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.ChangedInPlace,
        "State is changed in place",
        "This changes the '{1}' in '{0}' in place, which isn't tracked or rolled back. Assign a changed copy, or use a tracked collection such as StoreList.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterOperationAction(
        Check, OperationKind.ArrayElementReference, OperationKind.ImplicitIndexerReference, OperationKind.PropertyReference, OperationKind.Invocation);

    private static void Check(OperationAnalysisContext context)
    {
        var change = context.Operation;
        if ((change.ChangedCollection() ?? ArrayChangedByCall(change)) is not { Type: { } type } collection
            || (type is not IArrayTypeSymbol && !type.IsMutableCollection()))
        {
            return;
        }

        var path = collection.Path().ToList();
        var index = path.FindIndex(step => step is IPropertyReferenceOperation { Property: var property } && property.IsState());
        if (index < 0)
        {
            return;
        }

        var state = (IPropertyReferenceOperation)path[index];
        var holders = path.Take(index).OfType<IMemberReferenceOperation>().Select(step => step.Member).Where(member => member is not IPropertySymbol { IsIndexer: true }).ToList();

        // A list that the state's own type spells out is reported where the state is declared. A store's other members aren't state.
        if ((type is not IArrayTypeSymbol && holders.Count == 0) || holders.Any(member => member.ContainingType.IsStore() || member.ContainingType.IsService())
            || IsStillBeingBuilt(state, context.ContainingSymbol))
        {
            return;
        }

        context.ReportDiagnostic(Diagnostic.Create(Rule, change.Syntax.GetLocation(), state.Property.Name, Display(type)));
    }

    private static IOperation? ArrayChangedByCall(IOperation operation)
    {
        if (operation is not IInvocationOperation { TargetMethod: { ContainingType.SpecialType: SpecialType.System_Array } method } call)
        {
            return null;
        }

        var parameter = method.Name switch
        {
            "Sort" or "Reverse" or "Fill" or "Clear" or "CopyTo" => "array",
            "Copy" => "destinationArray",
            _ => null,
        };
        return parameter is null ? null : call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == parameter)?.Value.Unwrapped();
    }

    // Nobody has seen the value yet in the store's constructor, or after the same method assigned a new one. OutsideAsync runs after that is committed.
    private static bool IsStillBeingBuilt(IPropertyReferenceOperation state, ISymbol member) =>
        (member is IMethodSymbol { MethodKind: MethodKind.Constructor } && state.Instance.IsThis() && state.EnclosingFunction() is null)
        || state.WholeMember().OfType<ISimpleAssignmentOperation>().Any(assignment =>
            assignment.Syntax.Span.End <= state.Syntax.SpanStart && assignment.Target.NamedSymbol().Is(state.NamedSymbol())
            && assignment.EnclosingOutsideAsync() == state.EnclosingOutsideAsync());
}
