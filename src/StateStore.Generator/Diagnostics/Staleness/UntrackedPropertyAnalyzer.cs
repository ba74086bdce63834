using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Staleness;

/// <summary>Finds properties that look like state but lack <c>partial</c>.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class UntrackedPropertyAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.UntrackedProperty,
        "A store's property isn't partial",
        "Changes to '{0}' aren't tracked, because only partial properties are state. Declare it 'partial', without accessor bodies.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    /// <summary>Whether this is an automatic property that the rule reports. Other rules leave those alone, so one mistake has one warning.</summary>
    public static bool IsForgottenState(IPropertySymbol property) =>
        CouldBeState(property)
        && property.DeclaringSyntaxReferences[0].GetSyntax() is PropertyDeclarationSyntax { AccessorList.Accessors: { Count: > 0 } accessors } syntax
        && accessors.All(accessor => accessor is { Body: null, ExpressionBody: null })
        && (accessors.Any(SyntaxKind.SetAccessorDeclaration) || ((property.Type.IsTrackedCollection() || property.Type.IsStore()) && CreatesItsValue(syntax)));

    protected override void Register(AnalysisContext context)
    {
        context.RegisterSymbolAction(CheckAutomaticProperty, SymbolKind.Property);
        context.RegisterOperationBlockAction(CheckWrittenSetter);
    }

    private static void CheckAutomaticProperty(SymbolAnalysisContext context)
    {
        if (context.Symbol is IPropertySymbol property && IsForgottenState(property))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rule, property.Locations[0], property.Name));
        }
    }

    // A setter that goes on to call the store, raise an event or set another property is taken to do its own notifying.
    private static void CheckWrittenSetter(OperationBlockAnalysisContext context)
    {
        if (context.OwningSymbol is not IMethodSymbol { MethodKind: MethodKind.PropertySet, IsInitOnly: false, AssociatedSymbol: IPropertySymbol property }
            || !CouldBeState(property))
        {
            return;
        }

        var body = context.OperationBlocks.SelectMany(block => block.DescendantsAndSelf()).ToList();
        var setsField = body.Any(o => o is IFieldReferenceOperation field && field.Instance.IsThis() && field.IsWritten());
        var notifies = body.Any(o => o switch
        {
            IInvocationOperation call => call.TargetMethod.ReturnsVoid ? !call.TargetMethod.Name.StartsWith("ThrowIf", StringComparison.Ordinal) : call.Receiver().IsThis(),
            IPropertyReferenceOperation other => other.IsWritten(),
            _ => false,
        });
        if (setsField && !notifies)
        {
            context.ReportDiagnostic(Diagnostic.Create(Rule, context.OwningSymbol.Locations[0], property.Name));
        }
    }

    private static bool CouldBeState(IPropertySymbol property) =>
        property is
        {
            IsStatic: false, IsIndexer: false, IsAbstract: false, IsPartialDefinition: false, PartialDefinitionPart: null,
            DeclaredAccessibility: not Accessibility.Private, DeclaringSyntaxReferences.IsEmpty: false,
        }
        && property.ContainingType.IsMarkedStore()
        && !property.HasAttribute(KnownTypes.SelectorAttribute)
        && !property.IsInjected()
        && !property.Type.IsService();

    private static bool CreatesItsValue(PropertyDeclarationSyntax property) =>
        property.Initializer?.Value is CollectionExpressionSyntax or BaseObjectCreationExpressionSyntax;
}
