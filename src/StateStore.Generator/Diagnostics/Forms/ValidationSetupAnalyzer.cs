using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Forms;

/// <summary>Finds rules that are skipped because validation is not turned on for their class.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ValidationSetupAnalyzer() : StoreAnalyzer(NotValidated, PackageIsMissing, Unchecked)
{
    private static readonly DiagnosticDescriptor NotValidated = new(
        DiagnosticIds.RuleWithoutValidation,
        "[Validates] is in a class that isn't validated",
        "[Validates] does nothing here. It applies to the methods of a class that is marked [Store(Validate = true)].",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor PackageIsMissing = new(
        DiagnosticIds.FormsPackageIsMissing,
        "Validation needs the StateStore.Forms package",
        "'{0}' can't be validated without the StateStore.Forms package. Add it to this project.",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor Unchecked = new(
        DiagnosticIds.UncheckedAttributes,
        "A nested store's attributes aren't checked",
        "The validation attributes of '{0}' aren't checked. Mark it [Store(Validate = true)], or mark '{1}' [ByReference] if it is no part of this form.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context)
    {
        context.RegisterSyntaxNodeAction(CheckRule, SyntaxKind.Attribute);
        context.RegisterSymbolAction(CheckStore, SymbolKind.NamedType);
    }

    private static void CheckRule(SyntaxNodeAnalysisContext context)
    {
        var syntax = (AttributeSyntax)context.Node;
        if (syntax.Parent?.Parent is not { } declaration
            || declaration is not (BaseMethodDeclarationSyntax or LocalFunctionStatementSyntax or LambdaExpressionSyntax)
            || context.SemanticModel.GetSymbolInfo(syntax, context.CancellationToken).Symbol?.ContainingType.IsNamed(KnownTypes.ValidatesAttribute) != true)
        {
            return;
        }

        if (declaration is not BaseMethodDeclarationSyntax || context.ContainingSymbol?.ContainingType is not { } type || !IsRunFor(type, context.Compilation))
        {
            context.ReportDiagnostic(Diagnostic.Create(NotValidated, syntax.GetLocation()));
        }
    }

    // A base class's rules run for a validated store that derives from it.
    private static bool IsRunFor(INamedTypeSymbol type, Compilation compilation) =>
        (type.IsMarkedStore() && ValidationRules.IsValidated(type))
        || compilation.StoresDerivedFrom(type).Any(ValidationRules.IsValidated);

    private static void CheckStore(SymbolAnalysisContext context)
    {
        var store = (INamedTypeSymbol)context.Symbol;
        if (!store.IsMarkedStore() || !ValidationRules.IsValidated(store))
        {
            return;
        }

        if (!ValidationRules.HasPackage(context.Compilation))
        {
            context.ReportDiagnostic(Diagnostic.Create(PackageIsMissing, store.Locations[0], store.Name));
            return;
        }

        foreach (var property in store.GetMembers().OfType<IPropertySymbol>().Where(property => property.IsState() && !property.HasOrInherits(KnownTypes.ByReferenceAttribute)))
        {
            if (property.Type.InsideCollections() is INamedTypeSymbol nested && nested.IsStore() && !ValidationRules.IsValidated(nested) && HasAttributes(nested))
            {
                context.ReportDiagnostic(Diagnostic.Create(Unchecked, property.Locations[0], nested.Name, property.Name));
            }
        }
    }

    private static bool HasAttributes(INamedTypeSymbol type) =>
        type.OwnAndInheritedMembers().OfType<IPropertySymbol>().Concat<ISymbol>(type.SelfAndBases()).Any(member => member.GetAttributes().Any(AnnotationRules.IsValidation));
}
