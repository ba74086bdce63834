using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

/// <summary>Turns validation on for the store that has a rule, or for the nested store whose attributes are not checked.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class ValidateFix() : StoreCodeFix(DiagnosticIds.RuleWithoutValidation, DiagnosticIds.UncheckedAttributes)
{
    protected override Fix? Offer(FixSite site)
    {
        var type = site.Node.AncestorsAndSelf().FirstOrDefault(node => node is MemberDeclarationSyntax or LocalFunctionStatementSyntax or LambdaExpressionSyntax) is { } member
            ? site.Model.GetDeclaredSymbol(member) switch
            {
                IPropertySymbol property when site.Diagnostic.Id == DiagnosticIds.UncheckedAttributes => Innermost(property.Type),
                IMethodSymbol { MethodKind: MethodKind.Ordinary } method => method.ContainingType,
                _ => null,
            }
            : null;
        if (type?.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass?.Name == "StoreAttribute")?.ApplicationSyntaxReference?.GetSyntax() is not AttributeSyntax store)
        {
            return null;
        }

        var kept = store.ArgumentList?.Arguments.Where(option => option.NameEquals?.Name.Identifier.ValueText != "Validate").Select(option => option.ToString()) ?? [];
        return new("Add Validate = true", edits => edits.Replace(store, $"{store.Name}({string.Join(", ", kept.Append("Validate = true"))})"));
    }

    private static ITypeSymbol Innermost(ITypeSymbol type) =>
        type is INamedTypeSymbol { Name: "StoreList" or "StoreSet" or "StoreDictionary", TypeArguments.Length: > 0 } collection ? Innermost(collection.TypeArguments.Last()) : type;
}
