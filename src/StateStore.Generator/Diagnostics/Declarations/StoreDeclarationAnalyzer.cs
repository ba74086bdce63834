using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Declarations;

/// <summary>Says why the generator skipped a class or a partial property.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class StoreDeclarationAnalyzer() : StoreAnalyzer(NotPartial, Unsupported, InvalidState)
{
    private static readonly DiagnosticDescriptor NotPartial = new(
        DiagnosticIds.NotPartial,
        "A store, or a type around it, isn't partial",
        "Nothing can be generated for store '{0}'. Declare '{1}' partial.",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor Unsupported = new(
        DiagnosticIds.UnsupportedStore,
        "This kind of type can't be a store",
        "'{0}' can't be a store because {1}. {2}.",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor InvalidState = new(
        DiagnosticIds.InvalidState,
        "A partial property can't be state",
        "'{0}' can't be state because {1}. {2}.",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context)
    {
        context.RegisterSymbolAction(CheckStore, SymbolKind.NamedType);
        context.RegisterSymbolAction(CheckState, SymbolKind.Property);
    }

    private static void CheckStore(SymbolAnalysisContext context)
    {
        var store = (INamedTypeSymbol)context.Symbol;
        if (!store.IsMarkedStore() || StoreRules.IsValid(store))
        {
            return;
        }

        if (WhyUnsupported(store) is var (cause, remedy))
        {
            context.ReportDiagnostic(Diagnostic.Create(Unsupported, store.Locations[0], store.Name, cause, remedy));
        }
        else if (store.SelfAndContainers().SelectMany(type => type.DeclaringSyntaxReferences).Select(part => part.GetSyntax(context.CancellationToken))
            .OfType<TypeDeclarationSyntax>().FirstOrDefault(part => !part.Modifiers.Any(SyntaxKind.PartialKeyword)) is { } closed)
        {
            context.ReportDiagnostic(Diagnostic.Create(NotPartial, store.Locations[0], store.Name, closed.Identifier.ValueText));
        }
    }

    private static (string Cause, string Remedy)? WhyUnsupported(INamedTypeSymbol store) => store switch
    {
        { TypeKind: not TypeKind.Class } => ("it isn't a class", "Declare it as a partial class"),
        { IsRecord: true } => ("a record compares by value, and a store must keep its identity as it changes", "Declare it as a partial class, or hold the record in a store's property"),
        { IsStatic: true } => ("it is static", "Remove 'static', and keep one instance in a static field if you need a global"),
        _ when store.SelfAndContainers().Any(type => type.IsFileLocal) => ("generated code in another file can't extend a file-local type", "Replace 'file' with 'internal'"),
        _ when StoreRules.HasShadowedTypeParameter(store, []) => ("one of its type parameters hides an outer one", "Rename the type parameter"),
        _ => null,
    };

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
        _ when !StateRules.IsValidState(property) => ("a reference, pointer or ref struct can't be kept", "Hold a value, such as an array or a ReadOnlyMemory"),
        _ => null,
    };
}
