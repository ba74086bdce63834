using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Diagnostics.Staleness;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Declarations;

/// <summary>Finds StateStore's attributes in places where the generator never looks.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class AttributePlacementAnalyzer() : StoreAnalyzer(OutsideStore, Ineffective)
{
    private static readonly DiagnosticDescriptor OutsideStore = new(
        DiagnosticIds.OutsideStore,
        "[Action] or [Selector] is outside a store",
        "[{0}] does nothing because '{1}' isn't marked [Store]. Mark the class, or remove [{0}].",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor Ineffective = new(
        DiagnosticIds.IneffectiveAttribute,
        "An attribute has no effect here",
        "[{0}] has no effect here: it applies only to {1}. Move it or remove it.",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterSyntaxNodeAction(Check, SyntaxKind.Attribute);

    private static void Check(SyntaxNodeAnalysisContext context)
    {
        var syntax = (AttributeSyntax)context.Node;
        if (syntax.SyntaxTree.IsStoreOutput()
            || syntax.Parent?.Parent is not { } declaration
            || context.SemanticModel.GetSymbolInfo(syntax, context.CancellationToken).Symbol?.ContainingType is not { } attribute
            || !attribute.IsFromStateStore())
        {
            return;
        }

        var owner = context.SemanticModel.GetDeclaredSymbol(declaration, context.CancellationToken);
        var name = attribute.Name.Replace("Attribute", "");
        if (name is "Action" or "Selector" && declaration is MemberDeclarationSyntax && owner?.ContainingType is { } type && !type.IsMarkedStore())
        {
            context.ReportDiagnostic(Diagnostic.Create(OutsideStore, syntax.GetLocation(), name, type.Name));
        }
        else if (RightfulPlace(name, attribute, owner, context.Compilation) is { } place)
        {
            context.ReportDiagnostic(Diagnostic.Create(Ineffective, syntax.GetLocation(), name, place));
        }
    }

    /// <summary>Where the attribute belongs, or null if it is there.</summary>
    private static string? RightfulPlace(string name, INamedTypeSymbol attribute, ISymbol? owner, Compilation compilation)
    {
        bool OnState() => owner is IPropertySymbol property
            && ((property.IsLeftToGenerator() && !property.HasAttribute(KnownTypes.SelectorAttribute)) || UntrackedPropertyAnalyzer.IsForgottenState(property) || PassesToStore(property, compilation));
        bool OnAction(ISymbol? method) => method is IMethodSymbol && (method.HasAttribute(KnownTypes.ActionAttribute) || PassesToStore(method, compilation));
        bool OnStore() => owner is INamedTypeSymbol type && (type.IsMarkedStore() || PassesToStore(type, compilation));

        return name switch
        {
            "Action" or "Selector" when owner is null or IMethodSymbol { MethodKind: MethodKind.LocalFunction } => "a store's own members",
            "Transient" or "ByReference" when !OnState() => "a store's partial properties",
            "Secret" when !OnState() && !(owner is IParameterSymbol && OnAction(owner.ContainingSymbol)) => "a store's partial properties and an action's parameters",
            "Middleware" when !OnStore() && !OnAction(owner) => "stores and actions",
            "Middleware" when attribute.TypeArguments is [var middleware] && !middleware.HasUnknownPart() && !TypeRules.IsNameable(middleware) =>
                "middleware that generated code can name, which a file-local class isn't",
            _ => null,
        };
    }

    /// <summary>Whether a store may inherit the attribute, by deriving from this class or overriding this member.</summary>
    private static bool PassesToStore(ISymbol owner, Compilation compilation)
    {
        var type = owner as INamedTypeSymbol ?? owner.ContainingType;
        if (type.TypeKind != TypeKind.Class || owner.IsSealed || !(owner is INamedTypeSymbol || owner.IsVirtual || owner.IsAbstract || owner.IsOverride))
        {
            return false;
        }

        return owner.IsAbstract || compilation.StoresDerivedFrom(type).Any(store => owner is INamedTypeSymbol || store.GetMembers(owner.Name).Any(member => member.IsOverride));
    }
}
