using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

/// <summary>Moves a property's getter into <c>GetX()</c>. Code that reads <c>X</c> goes on compiling.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class SelectorMethodFix() : StoreCodeFix(DiagnosticIds.OrdinarySelectorProperty, DiagnosticIds.UnheardByBindings)
{
    protected override Fix? Offer(FixSite site)
    {
        if (site.Node is not PropertyDeclarationSyntax property
            || Body(property) is not { } body
            || property.DescendantNodes().OfType<FieldExpressionSyntax>().Any()
            || site.Model.GetDeclaredSymbol(property) is not { IsStatic: false, IsPartialDefinition: false, RefKind: RefKind.None, ExplicitInterfaceImplementations.IsEmpty: true } symbol
            || !symbol.ContainingType.GetMembers("Get" + symbol.Name).IsEmpty)
        {
            return null;
        }

        var method = $"private {property.Type} Get{symbol.Name}(){body}";
        var start = property.Modifiers.Count > 0 ? property.Modifiers[0].SpanStart : property.Type.SpanStart;
        var isMarked = site.Diagnostic.Id == DiagnosticIds.OrdinarySelectorProperty;

        // A generated property is public and nothing more. One with other modifiers or attributes stays declared, to keep them.
        var isPlain = property.Modifiers is [{ RawKind: (int)SyntaxKind.PublicKeyword }] && symbol.GetAttributes().Length == (isMarked ? 1 : 0);
        var mark = isMarked ? "" : $"[{site.Model.Qualifier(property, "StateStore", "SelectorAttribute")}Selector] ";
        return new($"Convert to the {(isMarked ? "method" : "selector")} 'Get{symbol.Name}()'", edits =>
        {
            if (isPlain)
            {
                edits.Replace(property, start, property.Span.End, mark + method);
            }
            else
            {
                if (!isMarked)
                {
                    edits.Replace(property, start, start, mark);
                }

                var lineBreak = property.LineBreakBefore();
                edits.InsertBefore(property.Type, "partial ");
                edits.Replace(property, property.Identifier.Span.End, property.Span.End, $" {{ get; }}{lineBreak.TrimEnd(' ', '\t')}{lineBreak}{method}");
            }
        });
    }

    private static string? Body(PropertyDeclarationSyntax property) => property switch
    {
        { ExpressionBody: { } arrow } => $" {arrow};",
        { AccessorList.Accessors: [{ RawKind: (int)SyntaxKind.GetAccessorDeclaration, ExpressionBody: { } arrow }] } => $" {arrow};",
        { AccessorList.Accessors: [{ RawKind: (int)SyntaxKind.GetAccessorDeclaration, Body: { } block } getter] } => Outdented(block, getter, property),
        _ => null,
    };

    // A string that spans lines would change if its lines were moved.
    private static string Outdented(BlockSyntax block, AccessorDeclarationSyntax getter, PropertyDeclarationSyntax property)
    {
        var (inner, outer) = (getter.LineBreakBefore(), property.LineBreakBefore());
        var canMove = inner.Contains('\n') && outer.Contains('\n') && !block.DescendantTokens().Any(token => token.Text.Contains('\n'));
        return (block.LineBreakBefore().Contains('\n') ? outer : " ") + (canMove ? block.ToString().Replace(inner, outer) : block.ToString());
    }
}
