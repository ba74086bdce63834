using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class MakePartialFix() : StoreCodeFix(DiagnosticIds.NotPartial, DiagnosticIds.UntrackedProperty)
{
    protected override Fix? Offer(FixSite site) => site.Node switch
    {
        TypeDeclarationSyntax type => new("Add 'partial'", edits => edits.MakePartial(type)),
        PropertyDeclarationSyntax property when property.IsAutomatic() => new("Make it state: add 'partial'", edits => edits.InsertBefore(property.Type, "partial ")),
        _ => null,
    };
}
