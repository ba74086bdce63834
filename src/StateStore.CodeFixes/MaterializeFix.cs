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
        // An iterator has no one expression to add to.
        if (site.Node is not ExpressionSyntax query || !AcceptsList(query, site.Model))
        {
            return null;
        }

        return new("Add ToList()", edits =>
        {
            edits.InsertBefore(query, query is QueryExpressionSyntax ? "(" : "");
            edits.InsertAfter(query, query is QueryExpressionSyntax ? ").ToList()" : ".ToList()");
        });
    }

    // A list is no IOrderedEnumerable, so it fits only where the type is IEnumerable or is inferred from the query.
    private static bool AcceptsList(ExpressionSyntax query, SemanticModel model) => query.Parent switch
    {
        AnonymousObjectMemberDeclaratorSyntax member => member.NameEquals is not null,
        LambdaExpressionSyntax => true,
        ArgumentSyntax { Parent: TupleExpressionSyntax { Parent: LambdaExpressionSyntax } } element => element.NameColon is not null || query is InvocationExpressionSyntax or QueryExpressionSyntax,
        ArgumentSyntax or AssignmentExpressionSyntax => model.GetTypeInfo(query).ConvertedType?.Name == "IEnumerable",
        _ => model.GetEnclosingSymbol(query.SpanStart) is IMethodSymbol { ReturnType.Name: "IEnumerable" },
    };
}
