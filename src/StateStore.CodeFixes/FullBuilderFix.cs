using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

/// <summary>Makes the app with the builder that runs hosting start-up classes.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class FullBuilderFix() : StoreCodeFix(DiagnosticIds.SlimBuilderWithMvc)
{
    protected override Fix? Offer(FixSite site) => site.Diagnostic.AdditionalLocations is [{ SourceTree: { } file } builder]
        ? new("Use 'CreateBuilder'", edits => edits.Replace(file.GetRoot().FindNode(builder.SourceSpan), "CreateBuilder"))
        : null;
}
