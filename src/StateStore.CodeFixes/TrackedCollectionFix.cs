using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

/// <summary>Changes state to a tracked collection, along with every value that is assigned to it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class TrackedCollectionFix() : StoreCodeFix(DiagnosticIds.UntrackedCollection)
{
    // A queue or a sorted set has members and an order that its tracked counterpart lacks.
    private static readonly HashSet<string> Replaceable =
        ["List", "IList", "ICollection", "Collection", "ObservableCollection", "Dictionary", "IDictionary", "HashSet", "ISet"];

    protected override Fix? Offer(FixSite site)
    {
        if (site is not { Node: TypeSyntax written, Replacement: { } tracked }
            || GenericName(written) is not { } name
            || !Replaceable.Contains(name.Identifier.ValueText)
            || written.FirstAncestorOrSelf<PropertyDeclarationSyntax>() is not { } declaration
            || site.Model.GetDeclaredSymbol(declaration) is not { IsOverride: false } property
            || site.Model.GetTypeInfo(written).Type is not { } old)
        {
            return null;
        }

        return new($"Use {tracked}", async (edits, cancellation) =>
        {
            var rewriter = new CollectionRewriter(edits, old, tracked);
            var isWholeType = SymbolEqualityComparer.Default.Equals(old, property.Type);
            void Adapt(ExpressionSyntax? assigned, SyntaxNode? statement, SemanticModel model)
            {
                if (!isWholeType && statement is not null)
                {
                    rewriter.RenameWithin(statement, model);
                }
                else if (assigned is not null)
                {
                    rewriter.Convert(assigned, model);
                }
            }

            rewriter.Rename(written, site.Model);
            Adapt(declaration.Initializer?.Value, declaration.Initializer, site.Model);
            foreach (var (use, model) in await site.FindUsesAsync(property, cancellation).ConfigureAwait(false))
            {
                Adapt(
                    use.Parent is AssignmentExpressionSyntax assignment && assignment.Left == use ? assignment.Right : null,
                    use.Ancestors().FirstOrDefault(node => node is ExpressionStatementSyntax or ArrowExpressionClauseSyntax),
                    model);
            }
        });
    }

    private static GenericNameSyntax? GenericName(TypeSyntax type) => (type is QualifiedNameSyntax qualified ? qualified.Right : type) as GenericNameSyntax;

    private sealed class CollectionRewriter(Edits edits, ITypeSymbol old, string tracked)
    {
        public void Rename(TypeSyntax type, SemanticModel model)
        {
            if (GenericName(type) is { } name)
            {
                edits.Replace(type, type.SpanStart, name.Identifier.Span.End, model.Qualifier(type, "StateStore", tracked) + tracked);
            }
        }

        public void RenameWithin(SyntaxNode code, SemanticModel model)
        {
            var types = code.DescendantNodes().OfType<TypeSyntax>().Where(type => type.Parent is not QualifiedNameSyntax);
            foreach (var type in types.Where(type => SymbolEqualityComparer.Default.Equals(model.GetSymbolInfo(type).Symbol, old)))
            {
                Rename(type, model);
            }
        }

        public void Convert(ExpressionSyntax value, SemanticModel model)
        {
            // Tracked collections take no capacity.
            if (value is BaseObjectCreationExpressionSyntax { ArgumentList.Arguments: [var first, ..] arguments }
                && model.GetTypeInfo(first.Expression).Type?.SpecialType == SpecialType.System_Int32)
            {
                edits.Replace(value, first.SpanStart, arguments.Count > 1 ? arguments[1].SpanStart : first.Span.End, "");
            }

            var info = model.GetTypeInfo(value);
            if (value is CollectionExpressionSyntax or LiteralExpressionSyntax or InitializerExpressionSyntax or ImplicitObjectCreationExpressionSyntax
                || info.Type is null || info.Type.Name == tracked)
            {
                return;
            }

            if (value is ObjectCreationExpressionSyntax creation && Replaceable.Contains(info.Type.Name) && GenericName(creation.Type) is not null)
            {
                Rename(creation.Type, model);
            }
            else if (info.Nullability.FlowState == NullableFlowState.MaybeNull)
            {
                var local = UnusedName(value);
                var needsParentheses = value is BinaryExpressionSyntax or ConditionalExpressionSyntax;
                edits.Replace(value, $"{(needsParentheses ? $"({value})" : value)} is {{ }} {local} ? {Copy(local)} : null");
            }
            else
            {
                edits.Replace(value, Copy(WithoutToList(value).ToString()));
            }
        }

        private static ExpressionSyntax WithoutToList(ExpressionSyntax value) =>
            value is InvocationExpressionSyntax { ArgumentList.Arguments.Count: 0, Expression: MemberAccessExpressionSyntax { Name: IdentifierNameSyntax { Identifier.ValueText: "ToList" or "ToHashSet" } } call }
                ? call.Expression
                : value;

        // Named after its place in the member, so that the edits of a Fix All can't pick the same name.
        private static string UnusedName(ExpressionSyntax value)
        {
            var member = value.FirstAncestorOrSelf<MemberDeclarationSyntax>() ?? (SyntaxNode)value;
            var earlier = member.DescendantNodes().OfType<AssignmentExpressionSyntax>().Count(assignment => assignment.Span.End < value.SpanStart);
            var name = earlier == 0 ? "items" : $"items{earlier + 1}";
            while (member.DescendantTokens().Any(token => token.ValueText == name))
            {
                name += "_";
            }

            return name;
        }

        private string Copy(string source) => tracked == "StoreDictionary" ? $"new({source})" : $"[.. {source}]";
    }
}
