using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StateStore.Generator.Parsing;

/// <summary>What actions and selectors both need of a method.</summary>
internal static class MethodRules
{
    /// <summary>Whether generated code can keep the arguments, call the method later and keep the result.</summary>
    public static bool CanBeWrapped(IMethodSymbol method) =>
        method is { MethodKind: MethodKind.Ordinary, IsStatic: false, IsVararg: false, RefKind: RefKind.None }
        && SyntaxFacts.IsValidIdentifier(method.Name)
        && (method.ReturnsVoid || TypeRules.IsStorable(method.ReturnType))
        && method.Parameters.All(IsSupported)
        && method.Parameters.Select(parameter => parameter.Name).Distinct().Count() == method.Parameters.Length
        && SignatureTypes(method).All(TypeRules.IsNameable)
        && !(method.IsGenericMethod && StoreRules.HasShadowedTypeParameter(method.ContainingType, method.TypeParameters));

    public static bool IsSupported(IParameterSymbol parameter) =>
        parameter is { RefKind: RefKind.None or RefKind.In, Name.Length: > 0 } && TypeRules.IsStorable(parameter.Type);

    /// <summary>The widest accessibility of a member with the method's signature.</summary>
    public static Accessibility WidestAccessibility(IMethodSymbol method) => TypeRules.WidestAccessibility(method.ContainingType, SignatureTypes(method));

    /// <summary>Whether two overloads with these parameters would be duplicates.</summary>
    public static bool HaveSameParameters(IMethodSymbol first, IMethodSymbol second, Compilation compilation, Func<IParameterSymbol, bool>? include = null)
    {
        if (first.Arity != second.Arity)
        {
            return false;
        }

        var aligned = second.IsGenericMethod ? second.Construct([.. first.TypeParameters]) : second;
        var left = first.Parameters.Where(parameter => include?.Invoke(parameter) != false).ToList();
        var right = aligned.Parameters.Where(parameter => include?.Invoke(parameter.OriginalDefinition) != false).ToList();
        return left.Count == right.Count
            && left.Zip(right, (a, b) => a.RefKind == b.RefKind && compilation.ClassifyCommonConversion(a.Type, b.Type).IsIdentity).All(same => same);
    }

    /// <summary>Whether another member makes a call ambiguous, as one does just after a method is pasted.</summary>
    public static bool IsDuplicate(IMethodSymbol method, Compilation compilation) =>
        method.ContainingType.GetMembers(method.Name)
            .Where(member => !SymbolEqualityComparer.Default.Equals(member, method))
            .Any(member => member is not IMethodSymbol other || HaveSameParameters(other, method, compilation));

    public static IEnumerable<ITypeSymbol> SignatureTypes(IMethodSymbol method) =>
        method.Parameters.Select(parameter => parameter.Type)
            .Concat(method.TypeParameters.SelectMany(parameter => parameter.ConstraintTypes))
            .Append(method.ReturnType);
}
