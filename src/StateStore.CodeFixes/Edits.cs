using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace StateStore.CodeFixes;

/// <summary>Text changes to any number of files.</summary>
internal sealed class Edits
{
    private readonly List<(SyntaxTree Tree, TextChange Change)> _changes = [];

    public void Replace(SyntaxNode node, string text) => Replace(node, node.SpanStart, node.Span.End, text);

    /// <summary>Replaces a range of the file that holds <paramref name="anchor"/>.</summary>
    public void Replace(SyntaxNode anchor, int start, int end, string text) =>
        _changes.Add((anchor.SyntaxTree, new TextChange(TextSpan.FromBounds(start, end), text)));

    public void InsertBefore(SyntaxNode node, string text) => Replace(node, node.SpanStart, node.SpanStart, text);

    public void InsertAfter(SyntaxNode node, string text) => Replace(node, node.Span.End, node.Span.End, text);

    /// <summary>Adds an attribute on a line of its own, after those the type has.</summary>
    public void AddAttribute(TypeDeclarationSyntax type, string attribute)
    {
        if (type.AttributeLists is [.., var last])
        {
            InsertAfter(last, $"{type.LineBreakBefore()}[{attribute}]");
        }
        else
        {
            InsertBefore(type, $"[{attribute}]{type.LineBreakBefore()}");
        }
    }

    /// <summary>Makes a type, and the types around it, partial.</summary>
    public void MakePartial(TypeDeclarationSyntax type)
    {
        foreach (var declaration in type.AncestorsAndSelf().OfType<TypeDeclarationSyntax>().Where(t => !t.Modifiers.Any(SyntaxKind.PartialKeyword)))
        {
            Replace(declaration, declaration.Keyword.SpanStart, declaration.Keyword.SpanStart, "partial ");
        }
    }

    public Solution ApplyTo(Solution solution, CancellationToken cancellation)
    {
        var changed = solution;
        foreach (var file in _changes.Distinct().GroupBy(edit => edit.Tree, edit => edit.Change))
        {
            if (solution.GetDocument(file.Key) is { } document and not SourceGeneratedDocument)
            {
                changed = changed.WithDocumentText(document.Id, file.Key.GetText(cancellation).WithChanges(file.OrderBy(change => change.Span.Start).ThenBy(change => change.Span.End)));
            }
        }

        return changed;
    }
}
