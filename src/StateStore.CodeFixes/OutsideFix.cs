using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

/// <summary>Wraps a call in <c>OutsideAsync</c>. Making a synchronous action async changes its callers and its rollback, so that is left to the user.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class OutsideFix() : StoreCodeFix(DiagnosticIds.NeedsOutside, DiagnosticIds.SharedTask)
{
    protected override Fix? Offer(FixSite site)
    {
        if (site.Node.FirstAncestorOrSelf<InvocationExpressionSyntax>() is not { } invocation)
        {
            return null;
        }

        // In `form?.Validate()` the call can't be parted from its receiver.
        var call = invocation.Ancestors().OfType<ConditionalAccessExpressionSyntax>().LastOrDefault(access => access.WhenNotNull.SpanStart <= invocation.SpanStart
            && invocation.Ancestors().TakeWhile(parent => parent != access).All(parent => parent is ExpressionSyntax)) ?? (ExpressionSyntax)invocation;
        var result = site.Model.GetTypeInfo(call).Type?.Name;
        var isTask = result == "Task";

        // OutsideAsync returns a Task, which can't stand in for a ValueTask or for a task that may be null.
        if (result == "ValueTask" || (isTask && call != invocation) || !CanMoveIntoLambda(call) || !HasOutsideAsync(call, site.Model) || !(isTask || CanAwait(call, site.Model)))
        {
            return null;
        }

        // A task takes the place of a task, whatever the code then does with it.
        var (before, after) = isTask ? ("", "") : call.BindsTighterThanAwait() ? ("(await ", ")") : ("await ", "");
        return new("Run it with OutsideAsync", edits =>
        {
            edits.InsertBefore(call, $"{before}this.OutsideAsync(() => ");
            edits.InsertAfter(call, $"){after}");
        });
    }

    private static bool CanMoveIntoLambda(ExpressionSyntax call) =>
        !call.DescendantNodes().Any(node => node is AwaitExpressionSyntax || (node is ArgumentSyntax argument && !argument.RefKindKeyword.IsKind(SyntaxKind.None)));

    // The generated part, which adds IStore, may be missing in an IDE, so this goes by the attribute.
    private static bool HasOutsideAsync(ExpressionSyntax call, SemanticModel model) =>
        model.GetEnclosingSymbol(call.SpanStart) is { ContainingType: { } type } function
        && !IsStatic(function)
        && (type.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "StoreAttribute") || type.AllInterfaces.Any(contract => contract.Name == "IStore"))
        && model.Qualifier(call, "StateStore", "StoreExtensions").Length == 0;

    private static bool IsStatic(ISymbol function) => function.IsStatic || (function.ContainingSymbol is not INamedTypeSymbol && IsStatic(function.ContainingSymbol));

    private static bool CanAwait(ExpressionSyntax call, SemanticModel model) =>
        model.GetEnclosingSymbol(call.SpanStart) is IMethodSymbol { IsAsync: true } && !call.Ancestors().Any(node => node is LockStatementSyntax or CatchFilterClauseSyntax);
}
