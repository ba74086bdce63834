using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Model;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Staleness;

/// <summary>Finds, in a XAML project, the properties of stores that change without <c>PropertyChanged</c>.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class BindingAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.UnheardByBindings,
        "A binding won't hear of a change",
        "A binding to '{0}' won't hear of changes, since {1}",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterCompilationStartAction(start =>
    {
        if (XamlProject.Is(start.Compilation))
        {
            start.RegisterSyntaxNodeAction(CheckGetter, Getters.Kind);
            start.RegisterSymbolAction(CheckEvent, SymbolKind.Event);
        }
    });

    private static void CheckGetter(SyntaxNodeAnalysisContext context)
    {
        if (Getters.Find(context) is not ({ GetMethod: { DeclaredAccessibility: Accessibility.Public } getter, SetMethod: null, PartialDefinitionPart: null } property, var body)
            || !property.ContainingType.IsMarkedStore() || property.HasAttribute(KnownTypes.SelectorAttribute))
        {
            return;
        }

        // One that assigns is a cache, and can't be a selector.
        var steps = body.Descendants().Where(step => !step.IsInNameOf()).ToList();
        if (steps.Any(step => step is IPropertyReferenceOperation read && read.Property.IsState())
            && !steps.Any(step => step is IMemberReferenceOperation { Instance: null or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } } && step.IsWritten())
            && !new GetterInspection(property.ContainingType, new UserCode(context.Compilation, context.CancellationToken)).IsPure(getter)
            && !Mentions.In(context.Compilation).Of(property.Name).Any(IsAnnouncedByHand))
        {
            context.ReportDiagnostic(Diagnostic.Create(
                Rule, property.Locations[0], Display(property), "its getter calls code that may have side effects, which the store doesn't run by itself. Make it a selector"));
        }
    }

    private static bool IsAnnouncedByHand(SyntaxNode name) => name.Parent?.Parent?.Parent?.GetFirstToken().ValueText == "nameof";

    private static void CheckEvent(SymbolAnalysisContext context)
    {
        if (context.Symbol is IEventSymbol { IsAbstract: false, IsStatic: false, AddMethod.IsImplicitlyDeclared: false, ContainingType: var store } declared
            && declared.Name.EndsWith("PropertyChanged", StringComparison.Ordinal) && declared.Type.IsNamed(KnownTypes.PropertyChangedEventHandler)
            && store.IsMarkedStore() && StoreRules.FindBaseStore(store) is null && !declared.IsStoreOutput()
            && PropertyChangedParser.Parse(store, hasBaseStore: false, context.Compilation).Kind == PropertyChangedKind.Settled
            && store.GetMembers().OfType<IEventSymbol>().All(other => !other.IsStoreOutput()))
        {
            context.ReportDiagnostic(Diagnostic.Create(
                Rule, declared.Locations[0], Display(store), "the store can't raise an event with accessors of its own. Add a method OnPropertyChanged(PropertyChangedEventArgs) that does"));
        }
    }
}
