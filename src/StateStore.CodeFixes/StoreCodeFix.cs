using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace StateStore.CodeFixes;

/// <summary>A fix that edits only the text it must, which keeps the user's layout and lets Fix All merge neighbouring edits.</summary>
internal abstract class StoreCodeFix(params string[] ids) : CodeFixProvider
{
    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create(ids);

    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        if (await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false) is not { } model)
        {
            return;
        }

        var root = await model.SyntaxTree.GetRootAsync(context.CancellationToken).ConfigureAwait(false);
        foreach (var diagnostic in context.Diagnostics)
        {
            var node = root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);
            if (Offer(new FixSite(context.Document, model, node, diagnostic)) is { } fix)
            {
                context.RegisterCodeFix(CodeAction.Create(fix.Title, cancellation => fix.ApplyAsync(context.Document.Project.Solution, cancellation), diagnostic.Id), diagnostic);
            }
        }
    }

    /// <summary>The fix for one diagnostic, or null where it would take the user's judgement.</summary>
    protected abstract Fix? Offer(FixSite site);
}
