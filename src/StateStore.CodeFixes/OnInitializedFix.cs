using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

/// <summary>Turns a static constructor that only names templates into <c>OnInitialized</c>, in a component that has none.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class OnInitializedFix() : StoreCodeFix(DiagnosticIds.StaticTemplates)
{
    private const string Method = "OnInitialized";

    protected override Fix? Offer(FixSite site)
    {
        if (site.Node.FirstAncestorOrSelf<ConstructorDeclarationSyntax>() is not { } constructor
            || constructor.Body?.Statements.All(statement => statement.GetFirstToken().ValueText == "TrackTemplatesOf") == false
            || site.Model.LookupSymbols(site.Node.SpanStart, site.Model.GetDeclaredSymbol(constructor)?.ContainingType, Method) is not [{ ContainingType.Name: "ComponentBase" }])
        {
            return null;
        }

        return new($"Move to '{Method}'", edits => edits.Replace(constructor, constructor.Modifiers[0].SpanStart, constructor.Identifier.Span.End, $"protected override void {Method}"));
    }
}
