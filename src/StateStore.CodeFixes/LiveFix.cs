using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class LiveFix() : StoreCodeFix(DiagnosticIds.ScanningSelector)
{
    // Live is an extension method, which a file that never names the namespace can't see.
    protected override Fix? Offer(FixSite site) =>
        site.Model.GetTypeInfo(site.Node).Type is { } type && !site.Model.LookupSymbols(site.Node.SpanStart, type, "Live", includeReducedExtensionMethods: true).IsEmpty
            ? new("Use a live view", edits => edits.InsertAfter(site.Node, ".Live()"))
            : null;
}
