using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Forms;

/// <summary>Finds a draft in which a field, or a store inside a plain value, would still be the original's.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class DraftAnalyzer() : StoreAnalyzer(Rule)
{
    private const int MostClasses = 50;

    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.DraftSharesField,
        "A draft shares a member with its original",
        "The draft shares '{0}' with the original, so using it changes or shows the original. {1}.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterOperationAction(Check, OperationKind.Invocation);

    private static void Check(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (call.TargetMethod is not { Name: "CreateDraft", TypeArguments: [INamedTypeSymbol root] } method || !method.IsFromStateStore())
        {
            return;
        }

        // A generic store can hold ever larger versions of itself.
        List<INamedTypeSymbol> copied = [root];
        for (var i = 0; i < copied.Count && i < MostClasses; i++)
        {
            foreach (var member in copied[i].OwnAndInheritedMembers().Where(member => !member.IsStatic))
            {
                var held = member is IPropertySymbol property && property.IsState() && !property.HasOrInherits(KnownTypes.ByReferenceAttribute) ? property.Type.InsideCollections() : null;
                if (Remedy(member, held, isRoot: i == 0, isConstructed: method.Parameters.Length > 1) is { } remedy)
                {
                    context.ReportDiagnostic(Diagnostic.Create(Rule, call.NameLocation(), Display((member as IFieldSymbol)?.AssociatedSymbol ?? member), remedy));
                    return;
                }

                // A store in a get-only property may well be an injected one.
                if (held is INamedTypeSymbol nested && nested.IsStore() && !(member is IPropertySymbol { SetMethod: null } only && only.Type.IsStore()) && !copied.Exists(known => known.Is(nested)))
                {
                    copied.Add(nested);
                }
            }
        }
    }

    private static string? Remedy(ISymbol member, ITypeSymbol? held, bool isRoot, bool isConstructed) =>
        held is not null && !held.IsStore() && HasStoreInside(held) ? "Keep its stores in a tracked collection, or mark it [ByReference]"
        : !IsTiedToItsStore(KeptType(member)) || (isRoot && isConstructed) ? null
        : isRoot ? "Give CreateDraft a function that constructs the copy"
        : "Use an action's command or a selector in its place, or mark the property that holds its store [ByReference]";

    // An interface may stand for a tracked collection.
    private static bool HasStoreInside(ITypeSymbol type) =>
        type.TypeKind is not (TypeKind.Interface or TypeKind.Delegate) && !type.IsFromStateStore() && TypeRules.NamedParts(type).Any(part => part.IsStore());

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
