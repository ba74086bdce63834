using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Bypasses;

/// <summary>Finds actions that wait for a task in a way that breaks their transactions.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ActionAwaitAnalyzer() : StoreAnalyzer(LeavesContext, Blocks)
{
    private const int ContinueOnCapturedContext = 1;

    private static readonly DiagnosticDescriptor LeavesContext = new(
        DiagnosticIds.ActionLeavesContext,
        "An action uses ConfigureAwait(false)",
        "After this await, the writes of action '{0}' no longer form one transaction. Remove ConfigureAwait, or let it continue on the captured context.",
        Categories.Bypasses,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor Blocks = new(
        DiagnosticIds.ActionBlocks,
        "An action blocks on a task",
        "Action '{0}' holds its scope while it blocks here, which stops every other action and can deadlock. Await the task in an async action.",
        Categories.Bypasses,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterOperationBlockAction(Check);

    private static void Check(OperationBlockAnalysisContext context)
    {
        if (context.OwningSymbol is not IMethodSymbol action || action.AsAction() is null)
        {
            return;
        }

        foreach (var operation in context.OperationBlocks.SelectMany(block => block.DescendantsAndSelf()))
        {
            // An await in a lambda or local function decides only where that function resumes.
            if (action.IsAsync && DropsContext(operation) && operation.EnclosingFunction() is null && !IsBlockedOn(operation))
            {
                context.ReportDiagnostic(Diagnostic.Create(LeavesContext, operation.NameLocation(), action.Name));
            }
            else if (BlockedTask(operation) is { } task && operation.RunsWithItsMember() && !HasFinished(task))
            {
                context.ReportDiagnostic(Diagnostic.Create(Blocks, operation.NameLocation(), action.Name));
            }
        }
    }

    private static bool DropsContext(IOperation operation) =>
        operation is IInvocationOperation { TargetMethod: { Name: "ConfigureAwait" } method } call
        && method.ContainingType.IsFromFramework()
        && call.Arguments.LastOrDefault()?.Value.ConstantValue.Value switch
        {
            bool continueOnContext => !continueOnContext,
            int options => (options & ContinueOnCapturedContext) == 0,
            _ => false,
        };

    private static bool IsBlockedOn(IOperation awaitable) => awaitable.Parent is IInvocationOperation { TargetMethod.Name: "GetAwaiter" };

    private static IOperation? BlockedTask(IOperation operation) => operation switch
    {
        IPropertyReferenceOperation { Property: { Name: "Result" } result } reference when result.ContainingType.IsTask() && !reference.IsInNameOf() => reference.Instance,
        IInvocationOperation { TargetMethod: { Name: "Wait" or "WaitAll" or "WaitAny" } wait } call when wait.ContainingType.IsTask() =>
            call.Arguments.Any(argument => argument.Value.ConstantValue.Value is 0) ? null : call.Instance ?? call,
        IInvocationOperation { TargetMethod.Name: "GetResult", Instance: IInvocationOperation { TargetMethod: { Name: "GetAwaiter" } getAwaiter } awaiter }
            when getAwaiter.ContainingType.IsFromFramework() => awaiter.Instance,
        _ => null,
    };

    /// <summary>Whether earlier code awaited the task, as in <c>await Task.WhenAll(a, b)</c>, or asked if it was complete.</summary>
    private static bool HasFinished(IOperation task)
    {
        var path = task.Path(call => call.TargetMethod.IsLinq() || call.TargetMethod.Name == "ConfigureAwait").ToList();
        var root = path[path.Count - 1];
        if (root is IAwaitOperation or IInvocationOperation { TargetMethod.Name: "FromResult" })
        {
            return true;
        }

        // In `tasks.Select(t => t.Result)` the task is an element of the query's source.
        if (root is IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } }
            && root.EnclosingFunction()?.Parent?.Parent?.Parent is IInvocationOperation query && query.Receiver() is { } source)
        {
            path.AddRange(source.Path(call => call.TargetMethod.IsLinq()));
        }

        var names = path.Select(step => step.NamedSymbol()).Where(name => name is not null).ToList();
        return task.WholeMember()
            .Where(operation => operation.Syntax.Span.End <= task.Syntax.SpanStart)
            .Where(operation => operation is IAwaitOperation or IPropertyReferenceOperation { Property.Name: "IsCompleted" or "IsCompletedSuccessfully" or "Status" })
            .SelectMany(operation => operation.Descendants())
            .Any(operation => operation.Type is { } type && (type.IsTask() || type.IsSequence()) && names.Any(name => name.Is(operation.NamedSymbol())));
    }
}
