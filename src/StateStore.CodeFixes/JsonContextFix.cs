using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

/// <summary>Lists the missing types on the app's JSON context, where the analyzer found exactly one.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class JsonContextFix() : StoreCodeFix(DiagnosticIds.MissingJsonMetadata)
{
    private const string Title = "Add the types to the JSON context";

    // Every edit lands on the same line, where the batch fixer would keep only one.
    public override FixAllProvider GetFixAllProvider() => new AllAtOnce();

    protected override Fix? Offer(FixSite site) => site.Diagnostic.AdditionalLocations.Count == 1 ? AddTypes(site.Document.Project.Solution, [site.Diagnostic]) : null;

    private static Fix AddTypes(Solution solution, IEnumerable<Diagnostic> diagnostics) => new(Title, async (edits, cancellation) =>
    {
        foreach (var diagnostic in diagnostics.OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start))
        {
            if (diagnostic.AdditionalLocations is not [var location]
                || solution.GetDocument(location.SourceTree) is not { } document
                || await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is not { } model
                || model.SyntaxTree.GetRoot(cancellation).FindNode(location.SourceSpan) is not ClassDeclarationSyntax context)
            {
                continue;
            }

            var qualifier = model.Qualifier(context, "System.Text.Json.Serialization", "JsonSerializableAttribute");
            foreach (var fullName in diagnostic.Properties[DiagnosticIds.Replacement]!.Split('\n'))
            {
                var type = model.GetSpeculativeTypeInfo(context.SpanStart, SyntaxFactory.ParseTypeName(fullName), SpeculativeBindingOption.BindAsTypeOrNamespace).Type;
                var name = type?.ToMinimalDisplayString(model, context.SpanStart) ?? fullName;
                edits.AddAttribute(context, $"{qualifier}JsonSerializable(typeof({name}))");
            }
        }
    });

    private sealed class AllAtOnce : FixAllProvider
    {
        public override async Task<CodeAction?> GetFixAsync(FixAllContext fixAllContext)
        {
            List<Diagnostic> diagnostics = [];
            foreach (var project in fixAllContext.Scope == FixAllScope.Solution ? fixAllContext.Solution.Projects : [fixAllContext.Project])
            {
                diagnostics.AddRange(await (fixAllContext is { Scope: FixAllScope.Document, Document: { } document }
                    ? fixAllContext.GetDocumentDiagnosticsAsync(document)
                    : fixAllContext.GetAllDiagnosticsAsync(project)).ConfigureAwait(false));
            }

            return CodeAction.Create(Title, cancellation => AddTypes(fixAllContext.Solution, diagnostics).ApplyAsync(fixAllContext.Solution, cancellation));
        }
    }
}
