using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

/// <summary>Removes options that do nothing. An action's are removed together, as separate edits would overlap at their commas.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class RemoveOptionsFix() : StoreCodeFix(DiagnosticIds.OptionDoesNotApply)
{
    protected override Fix? Offer(FixSite site)
    {
        if (site.Node.FirstAncestorOrSelf<AttributeArgumentListSyntax>() is not { } list)
        {
            return null;
        }

        var kept = list.Arguments.Where(option => option.NameEquals?.Name.Identifier.ValueText is not ("Concurrency" or "DebounceMs" or "TimeoutMs")).ToList();
        return new("Remove the async options", edits => edits.Replace(list, kept.Count == 0 ? "" : $"({string.Join(", ", kept)})"));
    }
}
