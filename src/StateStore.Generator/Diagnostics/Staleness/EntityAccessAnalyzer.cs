using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Staleness;

/// <summary>Finds an EF Core context that maps a store and leaves EF Core to write its backing fields, which the store never hears of.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class EntityAccessAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.WrittenThroughFields,
        "EF Core writes state through fields",
        "EF Core writes the fields of '{0}', so its selectors and watchers miss a generated key or a Reload. Call modelBuilder.UsePropertyAccessMode(PropertyAccessMode.PreferFieldDuringConstruction) in OnModelCreating.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterCompilationStartAction(start =>
    {
        if (start.Compilation.GetTypeByMetadataName("Microsoft.EntityFrameworkCore.DbContext") is { } dbContext)
        {
            var mentions = Mentions.In(start.Compilation);
            start.RegisterSyntaxNodeAction(step => Check(step, dbContext, mentions), SyntaxKind.ClassDeclaration);
        }
    });

    private static void Check(SyntaxNodeAnalysisContext context, INamedTypeSymbol dbContext, Mentions mentions)
    {
        var declaration = (ClassDeclarationSyntax)context.Node;
        if (context.ContainingSymbol is not INamedTypeSymbol type || !type.Bases().Any(dbContext.Is) || type.Bases().Any(ConfiguresOutOfSight))
        {
            return;
        }

        var store = declaration.DescendantNodes().OfType<GenericNameSyntax>()
            .Where(name => name.Identifier.ValueText is "DbSet" or "Entity")
            .Select(name => context.SemanticModel.GetTypeInfo(name.TypeArgumentList.Arguments[0], context.CancellationToken).Type)
            .FirstOrDefault(StoreFacts.IsStore);
        if (store is not null && !mentions.Of("UsePropertyAccessMode").Any(ChoosesProperties))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rule, declaration.Identifier.GetLocation(), Display(store)));
        }
    }

    private static bool ConfiguresOutOfSight(INamedTypeSymbol context) =>
        context.DeclaringSyntaxReferences.IsEmpty && !context.IsFromFramework() && !context.GetMembers("OnModelCreating").IsEmpty;

    private static bool ChoosesProperties(SimpleNameSyntax name) =>
        name.FirstAncestorOrSelf<InvocationExpressionSyntax>()?.ArgumentList.Arguments is not [var mode] || mode.GetLastToken().ValueText is not ("Field" or "PreferField");
}
