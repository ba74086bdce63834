using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

internal static class PropertyParser
{
    /// <summary>Of two members with one name, only the first can be implemented.</summary>
    public static bool IsImplementable(IPropertySymbol property) =>
        StateRules.NeedsImplementation(property)
        && SymbolEqualityComparer.Default.Equals(property.ContainingType.GetMembers(property.Name).FirstOrDefault(), property);

    public static StateModel ParseState(IPropertySymbol property, Compilation compilation) => new(
        Parse(property),
        IsTransient: property.HasOrInherits(KnownTypes.TransientAttribute),
        IsSecret: property.HasOrInherits(KnownTypes.SecretAttribute),
        HasPublicSetter: property.SetMethod is { DeclaredAccessibility: Accessibility.Public, IsInitOnly: false },
        WarnsIfUnset(property, compilation),
        JsonParser.ParseProperty(property, compilation),
        HookParser.Parse(property, compilation),
        SecretRules.Parse(property))
    {
        IsAmbiguous = property.ContainingType.GetMembers(property.Name).Length > 1,
    };

    // Both parts of a partial property must spell out the same modifiers, so these come from the syntax.
    public static PropertyModel Parse(IPropertySymbol property)
    {
        var syntax = GetSyntax(property);
        var reference = property.ReturnsByRefReadonly ? "ref readonly " : property.ReturnsByRef ? "ref " : "";
        return new PropertyModel(
            property.Name,
            Join(syntax.Modifiers),
            reference + property.Type.ToCode(),
            Getter: FindAccessor(syntax, SyntaxKind.GetAccessorDeclaration),
            Setter: FindAccessor(syntax, SyntaxKind.SetAccessorDeclaration) ?? FindAccessor(syntax, SyntaxKind.InitAccessorDeclaration),
            StateRules.CanHaveField(property),
            TextHash.Of(string.Join(" ", syntax.DescendantTokens().Select(token => token.Text))));
    }

    private static PropertyDeclarationSyntax GetSyntax(IPropertySymbol property) => (PropertyDeclarationSyntax)property.DeclaringSyntaxReferences[0].GetSyntax();

    // The compiler judges by the generated half, so it must be told whether an auto-property declared like this would warn.
    private static bool WarnsIfUnset(IPropertySymbol property, Compilation compilation) =>
        property.Type is { IsValueType: false, NullableAnnotation: NullableAnnotation.NotAnnotated }
        && GetSyntax(property) is { Initializer: null } syntax
        && !property.HasAttribute(KnownTypes.AllowNullAttribute)
        && !property.HasAttribute(KnownTypes.MaybeNullAttribute)
        && compilation.GetSemanticModel(syntax.SyntaxTree).GetNullableContext(syntax.SpanStart).WarningsEnabled();

    private static string? FindAccessor(PropertyDeclarationSyntax property, SyntaxKind kind) =>
        property.AccessorList?.Accessors.FirstOrDefault(accessor => accessor.IsKind(kind)) is { } found
            ? Join(found.Modifiers.Append(found.Keyword))
            : null;

    private static string Join(IEnumerable<SyntaxToken> tokens) => string.Join(" ", tokens.Select(token => token.Text));
}
