using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Forms;

/// <summary>Finds a draft whose copied fields would go on working on the original.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class DraftAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.DraftSharesField,
        "A draft shares a member with its original",
        "The draft's '{0}' is the original's own, so it works on the original. Give CreateDraft a function that constructs a new '{1}'.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterOperationAction(Check, OperationKind.Invocation);

    private static void Check(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (call.TargetMethod is { Name: "CreateDraft", Parameters.Length: 1, TypeArguments: [INamedTypeSymbol store] } method
            && method.IsFromStateStore()
            && store.OwnAndInheritedMembers().FirstOrDefault(member => !member.IsStatic && IsTiedToItsStore(KeptType(member))) is { } shared)
        {
            context.ReportDiagnostic(Diagnostic.Create(Rule, call.NameLocation(), (shared as IFieldSymbol)?.AssociatedSymbol?.Name ?? shared.Name, store.Name));
        }
    }

    // Another assembly doesn't show its fields, so there a property stands for one.
    private static ITypeSymbol? KeptType(ISymbol member) => member switch
    {
        IFieldSymbol field when field.AssociatedSymbol is not IPropertySymbol property || !property.IsState() => field.Type,
        IPropertySymbol { DeclaringSyntaxReferences.IsEmpty: true } property
            when !property.IsState() && !UserCode.HasDescriptor(property, property.Name + "Selector") && !UserCode.HasDescriptor(property, Model.GeneratedNames.ComputedDescriptor(property.Name)) => property.Type,
        _ => null,
    };

    private static bool IsTiedToItsStore(ITypeSymbol? type) => type is INamedTypeSymbol named
        && ((named.IsFromStateStore() && named.Name is "StoreHistory" or "Selection" or "StoreView" or "OrderedStoreView")
            || named.AllInterfaces.Prepend(named).Any(contract => contract.IsNamed("System.Windows.Input.ICommand")));
}
