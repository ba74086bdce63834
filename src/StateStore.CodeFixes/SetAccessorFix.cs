using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class SetAccessorFix() : StoreCodeFix(DiagnosticIds.InitializerIsLost)
{
    protected override Fix? Offer(FixSite site) =>
        site.Diagnostic.AdditionalLocations is [{ SourceTree: { } tree, SourceSpan: var span }, ..] && tree.GetRoot().FindNode(span) is AccessorDeclarationSyntax { Keyword.Span: var keyword } accessor
            ? new("Change init to set", edits => edits.Replace(accessor, keyword.Start, keyword.End, "set"))
            : null;
}
