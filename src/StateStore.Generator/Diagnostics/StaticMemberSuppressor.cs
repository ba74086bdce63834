using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics;

/// <summary>Silences the advice to make an action or selector static, since following it would be an error.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class StaticMemberSuppressor : DiagnosticSuppressor
{
    private static readonly SuppressionDescriptor Rule = new("STORE901", "CA1822", "Actions and selectors belong to an instance of their store.");

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } = ImmutableArray.Create(Rule);

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            if (diagnostic.Location.SourceTree is not { } tree)
            {
                continue;
            }

            var declaration = tree.GetRoot(context.CancellationToken).FindNode(diagnostic.Location.SourceSpan);
            if (context.GetSemanticModel(tree).GetDeclaredSymbol(declaration, context.CancellationToken) is { } member
                && (member.HasAttribute(KnownTypes.ActionAttribute) || member.HasAttribute(KnownTypes.SelectorAttribute) || member.IsSelectorMethod()))
            {
                context.ReportSuppression(Suppression.Create(Rule, diagnostic));
            }
        }
    }
}
