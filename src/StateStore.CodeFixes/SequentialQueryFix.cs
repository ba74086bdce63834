using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class SequentialQueryFix() : StoreCodeFix(DiagnosticIds.ParallelSelector)
{
    // The analyzer gives a replacement only if the rest of the query exists in plain LINQ too.
    protected override Fix? Offer(FixSite site) =>
        site is { Replacement: { } nothing, Node.Parent: MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax { ArgumentList.Arguments.Count: 0 } call } access }
            ? new("Remove AsParallel", edits => edits.Replace(call, access.Expression.Span.End, call.Span.End, nothing))
            : null;
}
