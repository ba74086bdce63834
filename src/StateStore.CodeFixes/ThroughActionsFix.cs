using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class ThroughActionsFix() : StoreCodeFix(DiagnosticIds.DirectActionCall)
{
    protected override Fix? Offer(FixSite site)
    {
        if (site is not { Node: SimpleNameSyntax name, Replacement: { } actions })
        {
            return null;
        }

        var hasReceiver = name.Parent is MemberBindingExpressionSyntax || (name.Parent is MemberAccessExpressionSyntax access && access.Name == name);
        var isHidden = !hasReceiver && site.Model.LookupSymbols(name.SpanStart, name: actions).Any(symbol => symbol is ILocalSymbol or IParameterSymbol);
        return new($"Call it through '{actions}'", edits => edits.InsertBefore(name, isHidden ? $"this.{actions}." : $"{actions}."));
    }
}
