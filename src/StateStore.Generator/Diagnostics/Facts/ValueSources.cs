using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace StateStore.Generator.Diagnostics.Facts;

/// <summary>Follows a value back to where it came from, within one member. It stops where it can't be sure, so that rules stay silent.</summary>
internal static class ValueSources
{
    // Half-typed code can define a local by itself.
    private const int MaxSteps = 64;

    private static readonly HashSet<string> ElementPickers =
    [
        "Distinct", "ElementAt", "ElementAtOrDefault", "First", "FirstOrDefault", "Last", "LastOrDefault", "MaxBy", "MinBy", "OfType", "OrderBy",
        "OrderByDescending", "Single", "SingleOrDefault", "Skip", "Take", "ThenBy", "ThenByDescending", "Where",
    ];

    /// <summary>The expression, then each one it was reached through: <c>a.B[0]</c>, <c>a.B</c>, <c>a</c>, and what <c>a</c> was set to.</summary>
    public static IEnumerable<IOperation> Path(this IOperation operation) =>
        operation.Path(call => call.TargetMethod.IsLinq() && ElementPickers.Contains(call.TargetMethod.Name));

    /// <summary>Like <see cref="Path(IOperation)"/>, going from a call's result to its receiver where <paramref name="follow"/> agrees.</summary>
    public static IEnumerable<IOperation> Path(this IOperation operation, Func<IInvocationOperation, bool> follow)
    {
        var current = operation.Unwrapped();
        for (var step = 0; current is not null && step < MaxSteps; step++)
        {
            yield return current;
            current = (current switch
            {
                IMemberReferenceOperation member => member.Instance,
                IArrayElementReferenceOperation element when !IsSlice(element) => element.ArrayReference,
                IImplicitIndexerReferenceOperation indexer when indexer.Argument.Type?.Name != "Range" => indexer.Instance,
                IInvocationOperation call when follow(call) => call.Receiver(),
                IConditionalAccessOperation access => access.WhenNotNull,
                ICoalesceOperation { WhenNull: var fallback } coalesce when fallback.Unwrapped() is IThrowOperation => coalesce.Value,
                ILocalReferenceOperation local => local.OnlyValue() ?? LoopCollection(local),
                _ => null,
            })?.Unwrapped();
        }
    }

    /// <summary>The initializer of a local that is never assigned again.</summary>
    public static IOperation? OnlyValue(this ILocalReferenceOperation reference)
    {
        IOperation? value = null;
        foreach (var operation in reference.WholeMember())
        {
            if (operation is IVariableDeclaratorOperation declarator && declarator.Symbol.Is(reference.Local))
            {
                value = declarator.Initializer?.Value;
            }
            else if (operation is ILocalReferenceOperation other && other.Local.Is(reference.Local) && other.IsWritten())
            {
                return null;
            }
        }

        return value?.Unwrapped();
    }

    /// <summary>Whether the value surely existed before the running method was called.</summary>
    public static bool ExistedBefore(this IOperation value) => value.Path().Last() switch
    {
        IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol owner } =>
            owner.MethodKind is MethodKind.Ordinary or MethodKind.Constructor,
        IFieldReferenceOperation { Field.IsStatic: true } => true,
        var root => root.IsThis(),
    } && !value.Path().Any(step => step is IPropertyReferenceOperation { Property: var property } && MayCreateItsValue(property));

    private static bool MayCreateItsValue(IPropertySymbol property) =>
        property is { SetMethod: null, IsIndexer: false, DeclaringSyntaxReferences.IsEmpty: false } && !property.IsState() && !property.HasBackingField();

    public static bool HasBackingField(this IPropertySymbol property) =>
        property.ContainingType.OriginalDefinition.GetMembers().OfType<IFieldSymbol>().Any(field => field.AssociatedSymbol.Is(property.OriginalDefinition));

    private static bool IsSlice(IArrayElementReferenceOperation element) => element.Indices is [{ Type.Name: "Range" }];

    private static IOperation? LoopCollection(ILocalReferenceOperation reference) => reference.Ancestors().OfType<IForEachLoopOperation>()
        .FirstOrDefault(loop => loop.Locals.Any(local => local.Is(reference.Local)))?.Collection;
}
