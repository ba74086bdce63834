using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

/// <summary>Writes on a secret the attribute that System.Text.Json's generator has to see in the source.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class ConcealSecretFix() : StoreCodeFix(DiagnosticIds.SecretIsWritten)
{
    protected override Fix? Offer(FixSite site) => site.Diagnostic.AdditionalLocations is not [var location] ? null : new("Leave the secret out of JSON", async (edits, cancellation) =>
    {
        if (site.Document.Project.Solution.GetDocument(location.SourceTree) is { } document
            && await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is { } model
            && model.SyntaxTree.GetRoot(cancellation).FindNode(location.SourceSpan) is PropertyDeclarationSyntax property)
        {
            var qualifier = model.Qualifier(property, "System.Text.Json.Serialization", "JsonIgnoreAttribute");
            edits.InsertBefore(property, $"[{qualifier}JsonIgnore(Condition = {qualifier}JsonIgnoreCondition.WhenWriting)]{property.LineBreakBefore()}");
        }
    });
}
