using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Facts;

/// <summary>Knows when and how the methods that take a function run it.</summary>
internal static class Callbacks
{
    /// <summary>The argument that a lambda or method group is passed as.</summary>
    public static IArgumentOperation? AsArgument(this IOperation function) => function.Parent?.Parent as IArgumentOperation;

    /// <summary>The method that a lambda or method group is passed to.</summary>
    public static IMethodSymbol? PassedTo(this IOperation function) => (function.AsArgument()?.Parent as IInvocationOperation)?.TargetMethod;

    /// <summary>Whether the method has finished with its functions by the time it returns, or its result has been enumerated.</summary>
    public static bool RunsFunctionsInPlace(this IMethodSymbol method) =>
        method.IsLinq() || method.IsViewOperator() || method.Name == "ForEach" || method.ContainingType.IsTrackedCollection() || method.ContainingType.IsMutableCollection();

    public static bool IsParallel(this IMethodSymbol method) => method.ContainingType.IsNamed("System.Threading.Tasks.Parallel");

    public static bool IsParallelLinq(this IMethodSymbol method) => method.ContainingType.IsNamed("System.Linq.ParallelEnumerable");

    public static bool IsOutsideAsync(this IMethodSymbol? method) => method is { Name: "OutsideAsync" } && method.IsFromStateStore();

    /// <summary>The innermost lambda around the operation that is passed to <c>OutsideAsync</c>.</summary>
    public static IOperation? EnclosingOutsideAsync(this IOperation operation) =>
        operation.Ancestors().FirstOrDefault(ancestor => ancestor is IAnonymousFunctionOperation && ancestor.PassedTo().IsOutsideAsync());

    /// <summary>What StateStore runs this argument as. Null for a listener, and for anything given to other code.</summary>
    public static RoutineKind? RunsAs(this IArgumentOperation argument) =>
        argument is { Parameter: { Name: "body" or "compute" or "select" } parameter, Parent: IInvocationOperation { TargetMethod: var method } }
        && method.IsFromStateStore()
            ? (method.Name, parameter.Name) switch
            {
                ("Batch", "body") => RoutineKind.Batch,
                ("Effect", "body") => RoutineKind.Effect,
                ("Select", "compute") or ("Watch", "select") => RoutineKind.Selection,
                _ => null,
            }
            : null;
}
