using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Finds the setter hooks of a state property. Without the generator's part a hook doesn't compile, so no other method is ever taken for one.</summary>
internal static class HookParser
{
    public static EquatableArray<HookModel> Parse(IPropertySymbol property, Compilation compilation) => Find(property, compilation)
        .Select(hook => new HookModel(hook.Kind, hook.Method.Name, Declare(hook.Method), hook.Method.IsStatic, hook.Method.HasAttribute(KnownTypes.ObsoleteAttribute)))
        .ToEquatableArray();

    /// <summary>The hooks in the order they run.</summary>
    public static IEnumerable<(HookKind Kind, IMethodSymbol Method)> Find(IPropertySymbol property, Compilation compilation)
    {
        var coercions = Candidates("Coerce" + property.Name)
            .Where(method => method.Parameters.Length == 1 && IsOfProperty(method.ReturnType))
            .Select(method => (HookKind.Coerce, method));
        var reactions = Candidates($"On{property.Name}Changed")
            .Where(method => method is { ReturnsVoid: true, Parameters.Length: 1 or 2 })
            .OrderBy(method => method.Parameters.Length)
            .Select(method => (method.Parameters.Length == 1 ? HookKind.Changed : HookKind.ChangedFromOld, method));
        return property.SetMethod is null ? [] : coercions.Concat(reactions);

        IEnumerable<IMethodSymbol> Candidates(string name) => property.ContainingType.GetMembers(name).OfType<IMethodSymbol>().Where(method =>
            method is { IsGenericMethod: false, RefKind: RefKind.None, IsPartialDefinition: false, PartialDefinitionPart: null }
            && SyntaxOf(method)?.Modifiers.Any(SyntaxKind.PartialKeyword) == true
            && method.Parameters.All(parameter => MethodRules.IsSupported(parameter) && IsOfProperty(parameter.Type))
            && !MethodRules.IsDuplicate(method, compilation));

        bool IsOfProperty(ITypeSymbol type) => compilation.ClassifyCommonConversion(type, property.Type).IsIdentity;
    }

    private static MethodDeclarationSyntax? SyntaxOf(IMethodSymbol method) => method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() as MethodDeclarationSyntax;

    // Both parts must spell out the same modifiers, but for async.
    private static string Declare(IMethodSymbol method)
    {
        var syntax = SyntaxOf(method)!;
        var parameters = method.Parameters.Select(parameter =>
            $"{Spell(syntax.ParameterList.Parameters[parameter.Ordinal].Modifiers)}{parameter.Type.ToCode()} {CSharpText.Identifier(parameter.Name)}");
        return $"{Spell(syntax.Modifiers)}{method.ReturnType.ToCode()} {method.Name}({parameters.CommaSeparated()});";

        static string Spell(SyntaxTokenList modifiers) => string.Concat(modifiers.Where(token => !token.IsKind(SyntaxKind.AsyncKeyword)).Select(token => token.Text + " "));
    }
}
