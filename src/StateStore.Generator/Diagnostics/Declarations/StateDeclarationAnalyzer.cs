using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Declarations;

/// <summary>Says why a store's partial property isn't state.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class StateDeclarationAnalyzer() : StoreAnalyzer(InvalidState)
{
    private static readonly DiagnosticDescriptor InvalidState = new(
        DiagnosticIds.InvalidState,
        "A partial property can't be state",
        "'{0}' can't be state because {1}. {2}.",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterSymbolAction(CheckState, SymbolKind.Property);

    private static void CheckState(SymbolAnalysisContext context)
    {
        var property = (IPropertySymbol)context.Symbol;
        if (property.IsLeftToGenerator() && !property.HasAttribute(KnownTypes.SelectorAttribute) && WhyNotState(property) is var (cause, remedy))
        {
            context.ReportDiagnostic(Diagnostic.Create(InvalidState, property.Locations[0], property.Name, cause, remedy));
        }
    }

    private static (string Cause, string Remedy)? WhyNotState(IPropertySymbol property) => property switch
    {
        { IsIndexer: true } => ("it is an indexer", "Hold a StoreList or StoreDictionary in a partial property"),
        { IsStatic: true } => ("it is static", "Remove 'static' or 'partial'"),
        _ when property.Type.HasUnknownPart() => null,
        _ when !TypeRules.IsNameable(property.Type) => ("generated code can't name a file-local type", "Replace 'file' with 'internal' on the type"),
        _ when TypeRules.HasStaticAbstractMember(property.Type) => ("its type is an interface with a static abstract member", "Use a class, a type parameter or an interface without one"),
        _ when !StateRules.IsValidState(property) => ("a reference, pointer or ref struct can't be kept", "Hold a value, such as an array or a ReadOnlyMemory"),
        _ => null,
    };
}
