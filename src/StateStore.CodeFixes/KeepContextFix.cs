using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class KeepContextFix() : StoreCodeFix(DiagnosticIds.ActionLeavesContext)
{
    protected override Fix? Offer(FixSite site)
    {
        if (site.Node.Parent is not MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax { ArgumentList.Arguments: [{ Expression: var argument }] } call } access)
        {
            return null;
        }

        // Options such as SuppressThrowing do a job of their own, so they stay.
        if (site.Model.GetConstantValue(argument).Value is int and not 0 && site.Model.GetTypeInfo(argument).Type is { } options)
        {
            var name = options.ToMinimalDisplayString(site.Model, argument.SpanStart);
            return new("Continue on the captured context", edits => edits.InsertAfter(argument, $" | {name}.ContinueOnCapturedContext"));
        }

        return new("Remove ConfigureAwait", edits => edits.Replace(call, access.Expression.Span.End, call.Span.End, ""));
    }
}
