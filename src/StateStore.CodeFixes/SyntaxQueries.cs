using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StateStore.CodeFixes;

internal static class SyntaxQueries
{
    public static bool IsAutomatic(this PropertyDeclarationSyntax property) =>
        property.AccessorList?.Accessors.All(accessor => accessor is { Body: null, ExpressionBody: null }) == true
        && !property.Modifiers.Any(modifier => modifier.Kind() is SyntaxKind.AbstractKeyword or SyntaxKind.PartialKeyword or SyntaxKind.ExternKeyword);

    /// <summary>Whether the code around the expression would apply to it before an <c>await</c> in front of it did.</summary>
    public static bool BindsTighterThanAwait(this ExpressionSyntax expression) => expression.Parent
        is MemberAccessExpressionSyntax or ElementAccessExpressionSyntax or InvocationExpressionSyntax or PostfixUnaryExpressionSyntax or ConditionalAccessExpressionSyntax;

    /// <summary>What must precede a type's name for it to be found at <paramref name="place"/>: nothing, or its namespace.</summary>
    public static string Qualifier(this SemanticModel model, SyntaxNode place, string namespaceName, string typeName) =>
        model.LookupNamespacesAndTypes(place.SpanStart, name: typeName) is { IsEmpty: false } found
        && found.All(type => type.ContainingNamespace.ToDisplayString() == namespaceName)
            ? ""
            : $"global::{namespaceName}.";

    /// <summary>What goes between two lines to start the second one under <paramref name="node"/>.</summary>
    public static string LineBreakBefore(this SyntaxNode node)
    {
        var text = node.SyntaxTree.GetText();
        var line = text.Lines.GetLineFromPosition(node.SpanStart);
        var indent = new string([.. line.ToString().TakeWhile(char.IsWhiteSpace)]);
        return line.Start + indent.Length != node.SpanStart ? " " : (text.Lines[0].EndIncludingLineBreak - text.Lines[0].End == 2 ? "\r\n" : "\n") + indent;
    }
}
