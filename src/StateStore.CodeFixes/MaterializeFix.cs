using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class MaterializeFix() : StoreCodeFix(DiagnosticIds.LazySelector)
{
    protected override Fix? Offer(FixSite site)
    {
        // A list is no IOrderedEnumerable, and an iterator has no one expression to add to.
        if (site.Node is not ExpressionSyntax query || site.Model.GetEnclosingSymbol(query.SpanStart) is not IMethodSymbol { ReturnType.Name: "IEnumerable" })
        {
            return null;
        }

        return new("Add ToList()", edits =>
        {
            edits.InsertBefore(query, query is QueryExpressionSyntax ? "(" : "");
            edits.InsertAfter(query, query is QueryExpressionSyntax ? ").ToList()" : ".ToList()");
        });
    }
}
