using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

/// <summary>Sets EF Core's access mode at the start of <c>OnModelCreating</c>, which it adds if there is none.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class AccessModeFix() : StoreCodeFix(DiagnosticIds.WrittenThroughFields)
{
    private const string Title = "Let EF Core write through properties";
    private const string Method = "OnModelCreating";

    protected override Fix? Offer(FixSite site)
    {
        if (site.Node is not ClassDeclarationSyntax { Members: [.., var last] } context || site.Model.GetDeclaredSymbol(context) is not INamedTypeSymbol type)
        {
            return null;
        }

        var qualifier = site.Model.Qualifier(context, "Microsoft.EntityFrameworkCore", "PropertyAccessMode");
        var call = $".UsePropertyAccessMode({qualifier}PropertyAccessMode.PreferFieldDuringConstruction);";
        if (type.GetMembers(Method).IsEmpty)
        {
            var line = last.LineBreakBefore();
            return new(Title, edits => edits.InsertAfter(
                last,
                $"{line.TrimEnd(' ', '\t')}{line}protected override void {Method}({qualifier}ModelBuilder modelBuilder){line}{{{line}    base.{Method}(modelBuilder);{line}    modelBuilder{call}{line}}}"));
        }

        return context.Members.OfType<MethodDeclarationSyntax>().FirstOrDefault(method => method.Identifier.ValueText == Method)
            is { Body.Statements: [var first, ..], ParameterList.Parameters: [var builder] }
            ? new(Title, edits => edits.InsertBefore(first, $"{builder.Identifier.Text}{call}{first.LineBreakBefore()}"))
            : null;
    }
}
