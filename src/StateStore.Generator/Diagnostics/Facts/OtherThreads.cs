using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Facts;

/// <summary>A place where code hands functions to other threads and waits until they have run.</summary>
/// <param name="Site">The call to report.</param>
/// <param name="Functions">The lambdas and method groups that the other threads run.</param>
/// <param name="Source">For a parallel loop or query, the sequence that those threads share out.</param>
internal sealed record OtherThreads(IOperation Site, IReadOnlyList<IOperation> Functions, IOperation? Source = null)
{
    public static OtherThreads? WaitedForBy(IOperation operation) => operation switch
    {
        IInvocationOperation { TargetMethod: { Name: "For" or "ForEach" or "Invoke" } method } loop when method.IsParallel() =>
            new(loop, [.. FunctionsOf(loop)], loop.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == "source")?.Value.Unwrapped()),
        IInvocationOperation { TargetMethod: { Name: "Join" } method, Instance: { } thread } join when IsThread(method.ContainingType) && !join.OnlyPolls() => Started(join, thread),
        _ when operation.BlockedTask() is { } task => Started(operation, task),
        _ when EnumeratedBy(operation) is { } query && IsParallelQuery(query.Type) => Query(query),
        _ => null,
    };

    /// <summary>Everything that the other threads run, as far as the class shows it.</summary>
    public IEnumerable<IOperation> Work(ClassCode code) =>
        Functions.SelectMany(function => code.BodyOf(function) is { } body ? code.Reach(body, pastAwaits: true) : [function]);

    /// <summary>What the other threads do that can't go on while this one holds the scope's lock.</summary>
    public IOperation? FirstToNeedScope(ClassCode code) => Work(code).FirstOrDefault(operation => operation.TakesScopeLock() || IsWritingGroup(operation));

    // As in `Parallel.ForEach(names, Names.Add)` and `Parallel.Invoke(Actions.Left, Actions.Right)`.
    private static bool IsWritingGroup(IOperation operation) =>
        operation is IMethodReferenceOperation { Instance: { } target } group
        && ((target.Type.IsTrackedCollection() && group.Method.ChangesCollection() && !target.IsNew()) || target.ActionsOwner() is not null);

    private static bool IsThread(ITypeSymbol? type) => type.IsNamed("System.Threading.Thread");

    private static bool IsParallelQuery(ITypeSymbol? type) => type.IsNamed("System.Linq.ParallelQuery") || type.IsNamed("System.Linq.OrderedParallelQuery");

    private static IOperation? EnumeratedBy(IOperation operation) => operation switch
    {
        IForEachLoopOperation loop => loop.Collection.Unwrapped(),
        ISpreadOperation spread => spread.Operand.Unwrapped(),
        IArgumentOperation { Parent: { } call } argument when !IsParallelQuery(call.Type) => argument.Value.Unwrapped(),
        _ => null,
    };

    private static OtherThreads Query(IOperation query)
    {
        // The call that ends the query, such as Sum or ForAll, may take a function too.
        var last = query.Ancestors().FirstOrDefault(parent => parent is not (IConversionOperation or IArgumentOperation)) as IInvocationOperation;
        var calls = Origins(query).OfType<IInvocationOperation>().Prepend(last).OfType<IInvocationOperation>().Where(call => call.TargetMethod.IsParallelLinq()).ToList();
        var start = calls.LastOrDefault(call => call.TargetMethod.Name == "AsParallel");
        return new(start ?? query, [.. calls.SelectMany(FunctionsOf)], start?.Receiver());
    }

    private static OtherThreads Started(IOperation wait, IOperation awaited) =>
        new(wait, [.. awaited.TaskPath().SelectMany(Origins).Distinct().Where(StartsThread).SelectMany(FunctionsOf)]);

    private static bool StartsThread(IOperation operation) => operation switch
    {
        IInvocationOperation { TargetMethod: var method } =>
            (method.Name == "Run" && method.ContainingType.IsTask()) || (method.Name == "StartNew" && method.ContainingType.IsNamed("System.Threading.Tasks.TaskFactory")) || method.IsParallel(),
        _ => operation is IObjectCreationOperation && (IsThread(operation.Type) || operation.Type.IsTask()),
    };

    /// <summary>The parts of an expression, and of the tasks, threads and queries in the locals that it names.</summary>
    private static IEnumerable<IOperation> Origins(IOperation value)
    {
        HashSet<IOperation> seen = [value];
        var pending = new Queue<IOperation>(seen);
        while (pending.Count > 0)
        {
            foreach (var part in pending.Dequeue().DescendantsAndSelf())
            {
                yield return part;
                if (part is ILocalReferenceOperation { Type: { } type } local && HoldsWork(type) && local.OnlyValue() is { } initial && seen.Add(initial))
                {
                    pending.Enqueue(initial);
                }
            }
        }
    }

    private static bool HoldsWork(ITypeSymbol type) =>
        type.IsTask() || IsThread(type) || IsParallelQuery(type)
        || (type is IArrayTypeSymbol array && HoldsWork(array.ElementType))
        || (type is INamedTypeSymbol { TypeArguments: [var element] } && HoldsWork(element));

    private static IEnumerable<IOperation> FunctionsOf(IOperation call) => call.ChildOperations.OfType<IArgumentOperation>()
        .SelectMany(argument => argument.Value is IArrayCreationOperation { Initializer: { } list } ? list.ElementValues : [argument.Value])
        .Select(value => value is ILocalReferenceOperation local ? local.OnlyValue() : value.Unwrapped())
        .OfType<IDelegateCreationOperation>()
        .Select(function => function.Target);
}
