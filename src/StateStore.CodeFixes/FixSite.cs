using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FindSymbols;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

/// <summary>A diagnostic and the code under its squiggle.</summary>
internal sealed record FixSite(Document Document, SemanticModel Model, SyntaxNode Node, Diagnostic Diagnostic)
{
    /// <summary>The name the analyzer wants written, if it gave one.</summary>
    public string? Replacement => Diagnostic.Properties.TryGetValue(DiagnosticIds.Replacement, out var name) ? name : null;

    /// <summary>Each expression in the solution that names the member, such as <c>X</c> or <c>store.X</c>, outside generated code.</summary>
    public async Task<List<(SyntaxNode Use, SemanticModel Model)>> FindUsesAsync(ISymbol member, CancellationToken cancellation)
    {
        var uses = new List<(SyntaxNode, SemanticModel)>();
        var references = await SymbolFinder.FindReferencesAsync(member, Document.Project.Solution, cancellation).ConfigureAwait(false);
        foreach (var reference in references.SelectMany(found => found.Locations).Where(use => use.Document is not SourceGeneratedDocument))
        {
            if (await reference.Document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is { } model)
            {
                var name = model.SyntaxTree.GetRoot(cancellation).FindNode(reference.Location.SourceSpan, findInsideTrivia: true, getInnermostNodeForTie: true);
                uses.Add((name.Parent is MemberBindingExpressionSyntax || (name.Parent as MemberAccessExpressionSyntax)?.Name == name ? name.Parent! : name, model));
            }
        }

        return uses;
    }
}
