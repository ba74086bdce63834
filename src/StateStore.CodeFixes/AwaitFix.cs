using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

/// <summary>Awaits instead of blocking. Making a synchronous action async changes its callers and its rollback, so that is left to the user.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class AwaitFix() : StoreCodeFix(DiagnosticIds.ActionBlocks, DiagnosticIds.WaitsForThreads)
{
    private const string Title = "Await the task";

    protected override Fix? Offer(FixSite site)
    {
        if (site.Node.Parent is not MemberAccessExpressionSyntax access
            || site.Model.GetEnclosingSymbol(access.SpanStart) is not IMethodSymbol { IsAsync: true }
            || access.Ancestors().Any(node => node is LockStatementSyntax || (node is ConditionalAccessExpressionSyntax conditional && conditional.WhenNotNull.Span.Contains(access.Span))))
        {
            return null;
        }

        return (access.Name.Identifier.ValueText, access.Parent) switch
        {
            ("Result", _) => Await(access, access.Expression),
            ("Wait", InvocationExpressionSyntax { ArgumentList.Arguments.Count: 0 } call) => Await(call, access.Expression),
            ("GetResult", InvocationExpressionSyntax call) when Before(access.Expression, "GetAwaiter") is { } task => Await(call, Before(task, "ConfigureAwait") ?? task),
            ("WaitAll", InvocationExpressionSyntax call) when site.Model.GetSymbolInfo(call).Symbol is IMethodSymbol { Parameters.Length: 1 } => new(Title, edits =>
            {
                edits.InsertBefore(call, "await ");
                edits.Replace(access.Name, "WhenAll");
            }),
            _ => null,
        };
    }

    private static Fix Await(ExpressionSyntax blocking, ExpressionSyntax task) => new(Title, edits =>
    {
        var needsParentheses = blocking.BindsTighterThanAwait();
        edits.InsertBefore(blocking, needsParentheses ? "(await " : "await ");
        edits.Replace(blocking, task.Span.End, blocking.Span.End, needsParentheses ? ")" : "");
    });

    private static ExpressionSyntax? Before(ExpressionSyntax expression, string method) =>
        expression is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } && access.Name.Identifier.ValueText == method ? access.Expression : null;
}
