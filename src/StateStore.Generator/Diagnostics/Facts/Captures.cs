using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace StateStore.Generator.Diagnostics.Facts;

/// <summary>Tells the functions that are equal each time their expression runs from those that are new.</summary>
internal static class Captures
{
    /// <returns>The name of what makes the function new each time, or null if a live view would recognize it.</returns>
    public static string? Find(IDelegateCreationOperation function) => function.Target switch
    {
        IAnonymousFunctionOperation lambda => lambda.Body.Descendants().Select(operation => Captured(operation, lambda)).FirstOrDefault(name => name is not null),
        IMethodReferenceOperation { Method: { MethodKind: MethodKind.LocalFunction, IsStatic: false } local } => local.Name,
        IMethodReferenceOperation { Instance: { } target } when !target.Unwrapped().Type.IsTracked() => target.IsThis() ? "this" : target.ShortName(),
        _ => null,
    };

    private static string? Captured(IOperation operation, IAnonymousFunctionOperation lambda) => operation switch
    {
        _ when operation.IsInNameOf() => null,
        ILocalReferenceOperation { Local: { IsConst: false } local } when IsOutside(local, lambda) => local.Name,
        IParameterReferenceOperation { Parameter: var parameter } when IsOutside(parameter, lambda) && !IsOfStoresConstructor(parameter) => parameter.Name,
        IInstanceReferenceOperation when operation.IsThis() && !operation.Type.IsStore() => "this",
        _ => null,
    };

    private static bool IsOutside(ISymbol variable, IAnonymousFunctionOperation lambda)
    {
        var owner = variable.ContainingSymbol;
        while (owner is IMethodSymbol && !owner.Is(lambda.Symbol))
        {
            owner = owner.ContainingSymbol;
        }

        return owner is not IMethodSymbol;
    }

    // A primary constructor's parameter is a field in all but name.
    private static bool IsOfStoresConstructor(IParameterSymbol parameter) =>
        parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor } && parameter.ContainingType.IsStore();
}
