using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Declarations;

/// <summary>Says why the generator skipped a class.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class StoreDeclarationAnalyzer() : StoreAnalyzer(NotPartial, Unsupported)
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

    /// <summary>
    /// The diagnostic that the generator reports in this analyzer's place. A partial property with no implementation is a compiler error,
    /// after which a command-line build runs no analyzers.
    /// </summary>
    public static Diagnostic? ExplainFailedBuild(GeneratorAttributeSyntaxContext context, CancellationToken cancellationToken) =>
        context.TargetSymbol is INamedTypeSymbol store && !StoreRules.IsValid(store) && FailsToCompile(store) && StoreParser.IsFirstMarkedPart(context)
            ? Explain(store, cancellationToken)
            : null;

    protected override void Register(AnalysisContext context) => context.RegisterSymbolAction(Check, SymbolKind.NamedType);

    private static void Check(SymbolAnalysisContext context)
    {
        var store = (INamedTypeSymbol)context.Symbol;
        if (store.IsMarkedStore() && !StoreRules.IsValid(store) && !FailsToCompile(store) && Explain(store, context.CancellationToken) is { } diagnostic)
        {
            context.ReportDiagnostic(diagnostic);
        }
    }

    private static bool FailsToCompile(INamedTypeSymbol skipped) => skipped.GetMembers().OfType<IPropertySymbol>().Any(StoreFacts.IsLeftToGenerator);

    private static Diagnostic? Explain(INamedTypeSymbol store, CancellationToken cancellationToken)
    {
        if (WhyUnsupported(store) is var (cause, remedy))
        {
            return Diagnostic.Create(Unsupported, store.Locations[0], store.Name, cause, remedy);
        }

        return store.SelfAndContainers().Select(type => StoreRules.FindClosedPart(type, cancellationToken)).FirstOrDefault(part => part is not null) is { } closed
            ? Diagnostic.Create(NotPartial, store.Locations[0], store.Name, closed.Identifier.ValueText)
            : null;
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
}
