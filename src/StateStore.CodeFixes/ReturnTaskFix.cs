using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class ReturnTaskFix() : StoreCodeFix(DiagnosticIds.AsyncVoid)
{
    protected override Fix? Offer(FixSite site) =>
        site.Node is MethodDeclarationSyntax method
        && site.Model.GetDeclaredSymbol(method) is IMethodSymbol { ReturnsVoid: true, IsOverride: false, IsPartialDefinition: false }
            ? new("Return Task", edits => edits.Replace(method.ReturnType, site.Model.Qualifier(method, "System.Threading.Tasks", "Task") + "Task"))
            : null;
}
