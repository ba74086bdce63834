using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics;

namespace StateStore.CodeFixes;

/// <summary>Turns a class into a store. If it is held as state, its automatic properties become state too.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class MakeStoreFix() : StoreCodeFix(DiagnosticIds.MutableClass, DiagnosticIds.OutsideStore)
{
    protected override Fix? Offer(FixSite site)
    {
        // A class with actions may have services among its properties, so those are left to the rule for untracked properties.
        var holdsData = site.Diagnostic.Id == DiagnosticIds.MutableClass;
        var found = holdsData ? site.Model.GetSymbolInfo(site.Node).Symbol
            : site.Node.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } owner ? site.Model.GetDeclaredSymbol(owner)
            : null;
        if (found is not INamedTypeSymbol { OriginalDefinition: var type } || (holdsData && !IsAllState(type)))
        {
            return null;
        }

        var parts = type.DeclaringSyntaxReferences.Select(part => part.GetSyntax()).OfType<ClassDeclarationSyntax>().ToList();
        if (parts.Count == 0 || type.IsStatic || parts[0].AncestorsAndSelf().OfType<TypeDeclarationSyntax>().Any(t => t.Modifiers.Any(SyntaxKind.FileKeyword))
            || !site.Model.Compilation.ContainsSyntaxTree(parts[0].SyntaxTree))
        {
            return null;
        }

        return new($"Make '{type.Name}' a [Store]", edits =>
        {
            var qualifier = site.Model.Compilation.GetSemanticModel(parts[0].SyntaxTree).Qualifier(parts[0], "StateStore", "StoreAttribute");
            edits.AddAttribute(parts[0], $"{qualifier}Store");
            parts.ForEach(edits.MakePartial);
            foreach (var property in parts.SelectMany(part => part.Members).OfType<PropertyDeclarationSyntax>().Where(property => holdsData && IsData(property)))
            {
                edits.InsertBefore(property.Type, "partial ");
            }
        });
    }

    // With an open field or an inherited setter, [Store] would silence the warning and leave the value untracked.
    private static bool IsAllState(INamedTypeSymbol type) =>
        !type.GetMembers().Any(IsOpenField) && Bases(type).SelectMany(t => t.GetMembers()).All(m => !IsOpenField(m) && m is not IPropertySymbol { SetMethod.IsInitOnly: false });

    private static bool IsOpenField(ISymbol member) =>
        member is IFieldSymbol { IsStatic: false, IsReadOnly: false, DeclaredAccessibility: Accessibility.Public or Accessibility.Internal };

    private static IEnumerable<INamedTypeSymbol> Bases(INamedTypeSymbol type)
    {
        for (var current = type.BaseType; current is not null && !current.GetAttributes().Any(a => a.AttributeClass?.Name == "StoreAttribute"); current = current.BaseType)
        {
            yield return current;
        }
    }

    private static bool IsData(PropertyDeclarationSyntax property) =>
        property.IsAutomatic()
        && !property.Modifiers.Any(SyntaxKind.StaticKeyword)
        && property.Modifiers.Any(modifier => modifier.Kind() is SyntaxKind.PublicKeyword or SyntaxKind.InternalKeyword or SyntaxKind.ProtectedKeyword);
}
