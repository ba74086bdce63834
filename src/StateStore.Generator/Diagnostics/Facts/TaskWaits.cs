using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace StateStore.Generator.Diagnostics.Facts;

/// <summary>Recognizes the ways to wait for a task.</summary>
internal static class TaskWaits
{
    private const int ContinueOnCapturedContext = 1;

    /// <summary>Whether this is <c>ConfigureAwait(false)</c>, or options that mean the same.</summary>
    public static bool DropsContext(this IOperation operation) =>
        operation is IInvocationOperation { TargetMethod: { Name: "ConfigureAwait" } method } call
        && method.ContainingType.IsFromFramework()
        && call.Arguments.LastOrDefault()?.Value.ConstantValue.Value switch
        {
            bool continueOnContext => !continueOnContext,
            int options => (options & ContinueOnCapturedContext) == 0,
            _ => false,
        };

    public static bool Awaits(this IOperation operation) =>
        operation is IAwaitOperation or IForEachLoopOperation { IsAsynchronous: true } or IUsingOperation { IsAsynchronous: true };

    /// <summary>Whether the call has a timeout of zero, and so only asks.</summary>
    public static bool OnlyPolls(this IInvocationOperation call) =>
        call.Arguments.Any(argument => argument.Value is { ConstantValue.Value: 0 } or IFieldReferenceOperation { Field: { Name: "Zero", ContainingType.Name: "TimeSpan" } });

    /// <summary>The task that the operation blocks on, unless it is known to have finished. For several tasks, the call that lists them.</summary>
    public static IOperation? BlockedTask(this IOperation operation)
    {
        var task = operation switch
        {
            IPropertyReferenceOperation { Property: { Name: "Result" } result } reference when result.ContainingType.IsTask() => reference.Instance,
            IInvocationOperation { TargetMethod: { Name: "Wait" or "WaitAll" or "WaitAny" } wait } call when wait.ContainingType.IsTask() =>
                call.OnlyPolls() ? null : call.Instance ?? call,
            IInvocationOperation { TargetMethod.Name: "GetResult", Instance: IInvocationOperation { TargetMethod: { Name: "GetAwaiter" } getAwaiter } awaiter }
                when getAwaiter.ContainingType.IsFromFramework() => awaiter.Instance,
            _ => null,
        };
        return task is null || HasFinished(task) ? null : task;
    }

    /// <summary>The task and each expression it was reached through.</summary>
    public static List<IOperation> TaskPath(this IOperation task)
    {
        var path = task.Path(call => call.TargetMethod.IsLinq() || call.TargetMethod.Name == "ConfigureAwait").ToList();

        // In `tasks.Select(t => t.Result)` the task is an element of the query's source.
        if (path[path.Count - 1] is IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } } element
            && element.EnclosingFunction()?.AsArgument()?.Parent is IInvocationOperation query && query.Receiver() is { } source)
        {
            path.AddRange(source.Path(call => call.TargetMethod.IsLinq()));
        }

        return path;
    }

    /// <summary>Whether any of the operations awaits the task, as in <c>await Task.WhenAll(a, b)</c>, or asks if it is complete.</summary>
    public static bool IsAwaitedIn(this IOperation task, IEnumerable<IOperation> operations)
    {
        var names = task.TaskPath().Select(step => step.NamedSymbol()).Where(name => name is not null).ToList();
        return operations
            .Where(operation => operation is IAwaitOperation or IPropertyReferenceOperation { Property.Name: "IsCompleted" or "IsCompletedSuccessfully" or "Status" })
            .SelectMany(operation => operation.Descendants())
            .Any(operation => operation.Type is { } type && (type.IsTask() || type.IsSequence()) && names.Any(name => name.Is(operation.NamedSymbol())));
    }

    private static bool HasFinished(IOperation task) =>
        task.TaskPath().Last() is IAwaitOperation or IInvocationOperation { TargetMethod.Name: "FromResult" }
        || task.IsAwaitedIn(task.WholeMember().Where(operation => operation.Syntax.Span.End <= task.Syntax.SpanStart));
}
