using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

/// <summary>Turns an anonymous object into a tuple, which a watcher looks inside. Failing that, copies the collections, which reads them.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class RevealStateFix() : StoreCodeFix(DiagnosticIds.HiddenState)
{
    protected override Fix? Offer(FixSite site) =>
        site.Node is AnonymousObjectCreationExpressionSyntax { Initializers.Count: > 1, Parent: LambdaExpressionSyntax } anonymous && FitsTuple(anonymous, site.Model)
            ? new("Return a tuple", edits => ToTuple(anonymous, edits))
            : Copy(site);

    // A tuple keeps some names for itself.
    private static bool FitsTuple(AnonymousObjectCreationExpressionSyntax anonymous, SemanticModel model) =>
        model.GetTypeInfo(anonymous).Type?.GetMembers().OfType<IPropertySymbol>().Any(member => member.Name is "Rest" or ['I', 't', 'e', 'm', >= '1' and <= '9', ..]) == false;

    private static void ToTuple(AnonymousObjectCreationExpressionSyntax anonymous, Edits edits)
    {
        edits.Replace(anonymous, anonymous.SpanStart, anonymous.Initializers[0].SpanStart, "(");
        foreach (var member in anonymous.Initializers.Where(member => member.NameEquals is not null))
        {
            edits.Replace(member, member.NameEquals!.Name.Span.End, member.Expression.SpanStart, ": ");
        }

        edits.Replace(anonymous, anonymous.Initializers.Last().Span.End, anonymous.Span.End, ")");
    }

    private static Fix? Copy(FixSite site)
    {
        var values = site.Node switch
        {
            AnonymousObjectCreationExpressionSyntax anonymous => anonymous.Initializers.Select(member => member.Expression),
            BaseObjectCreationExpressionSyntax creation => (creation.ArgumentList?.Arguments ?? default).Select(argument => argument.Expression)
                .Concat((creation.Initializer?.Expressions ?? default).OfType<AssignmentExpressionSyntax>().Select(assignment => assignment.Right)),
            _ => [],
        };
        var copies = values.Select(value => (Value: value, Call: CopyCall(value, site.Model))).Where(copy => copy.Call is not null).ToList();
        return copies.Count == 0 ? null : new("Copy the collection", edits =>
        {
            foreach (var (value, call) in copies)
            {
                // The member took its name from the expression, which the call would hide.
                if (value.Parent is AnonymousObjectMemberDeclaratorSyntax { NameEquals: null })
                {
                    edits.InsertBefore(value, $"{value.GetLastToken().Text} = ");
                }

                edits.InsertAfter(value, $".{call}");
            }
        });
    }

    /// <summary>The call that copies a tracked collection, if the copy fits where the collection is written.</summary>
    private static string? CopyCall(ExpressionSyntax value, SemanticModel model)
    {
        var types = model.GetTypeInfo(value);
        if (value is not (IdentifierNameSyntax or MemberAccessExpressionSyntax)
            || types.Type?.ContainingNamespace?.Name != "StateStore"
            || types.Nullability.FlowState == NullableFlowState.MaybeNull
            || !(value.Parent is AnonymousObjectMemberDeclaratorSyntax || types.ConvertedType is { TypeKind: TypeKind.Interface, ContainingNamespace.Name: "Generic" }))
        {
            return null;
        }

        return types.Type.Name switch
        {
            "StoreList" => "ToList()",
            "StoreSet" => $"ToHashSet({value}.Comparer)",
            "StoreDictionary" => $"ToDictionary({value}.Comparer)",
            _ => null,
        };
    }
}
