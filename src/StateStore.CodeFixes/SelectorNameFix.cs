using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

/// <summary>Renames the selector <c>X</c> to <c>GetX</c>, and points its callers at the cached member that takes over the old name.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class SelectorNameFix() : StoreCodeFix(DiagnosticIds.SelectorName)
{
    protected override Fix? Offer(FixSite site)
    {
        if (site.Node is not MethodDeclarationSyntax method
            || site.Model.GetDeclaredSymbol(method) is not IMethodSymbol { IsVirtual: false, IsAbstract: false, IsOverride: false, IsPartialDefinition: false } selector
            || !char.IsUpper(selector.Name[0])
            || selector.ContainingType.GetMembers(selector.Name).Length > 1
            || !selector.ContainingType.GetMembers("Get" + selector.Name).IsEmpty)
        {
            return null;
        }

        return new($"Rename to 'Get{selector.Name}'", async (edits, cancellation) =>
        {
            edits.Replace(method, method.Identifier.SpanStart, method.Identifier.SpanStart, "Get");
            if (selector is not { Parameters.IsEmpty: true, IsGenericMethod: false })
            {
                return;
            }

            foreach (var (use, _) in await site.FindUsesAsync(selector, cancellation).ConfigureAwait(false))
            {
                if (use.Parent is InvocationExpressionSyntax call)
                {
                    edits.Replace(call.ArgumentList, "");
                }
                else if (!use.IsPartOfStructuredTrivia() && use.Parent?.Parent?.Parent is not InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } })
                {
                    edits.InsertBefore(use, "() => ");
                }
            }
        });
    }
}
