using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Facts;

/// <summary>For rules that read a getter and report its property. Reported from the getter's own block, that would count as far away and get no fix.</summary>
internal static class Getters
{
    public const SyntaxKind Kind = SyntaxKind.PropertyDeclaration;

    /// <summary>The instance property of a store that the user declared here, with the code of its getter.</summary>
    public static (IPropertySymbol Property, IOperation Body)? Find(SyntaxNodeAnalysisContext context)
    {
        var declaration = (PropertyDeclarationSyntax)context.Node;
        var getter = declaration.AccessorList?.Accessors.FirstOrDefault(accessor => accessor.IsKind(SyntaxKind.GetAccessorDeclaration));
        return (declaration.ExpressionBody ?? getter?.ExpressionBody ?? (SyntaxNode?)getter?.Body) is { } code
            && context.ContainingSymbol is IPropertySymbol { IsStatic: false } property && !code.SyntaxTree.IsStoreOutput() && property.ContainingType.IsStore()
            && context.SemanticModel.GetOperation(code, context.CancellationToken) is { } body
                ? (property, body)
                : null;
    }
}
