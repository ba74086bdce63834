namespace StateStore;

/// <summary>Runs one store's initializer actions, once for all who ask.</summary>
internal sealed partial class Initialization(StoreNode node)
{
    private static readonly AsyncLocal<Initialization[]?> InProgress = new();

    private readonly HashSet<ActionDefinition> _done = [];
    private TaskCompletionSource? _running;

    // A copy has its original's state, which an initializer would load over.
    public static Task RunAsync(StoreNode node) => node.IsCopy
        ? Task.CompletedTask
        : (node.Extras.Initialization ?? StoreNode.Publish(ref node.Extras.Initialization, new Initialization(node))).JoinOrStart();

    /// <summary>Lets the initializers run again, unless the open transaction is rolled back or is part of one of them.</summary>
    public static void Forget(StoreNode node)
    {
        if (node.Extras.Initialization is { } old && (old._running is null || Array.IndexOf(InProgress.Value ?? [], old) < 0))
        {
            node.Extras.Initialization = null;
            node.Scope.OnRollback(_ => node.Extras.Initialization = old);
        }
    }

    private Task JoinOrStart()
    {
        if (WriteFlow.IsDiscarded(ThreadState.Current, node.Scope))
        {
            // The writes of the initializers would be discarded with the caller's.
            return Task.FromCanceled(new CancellationToken(canceled: true));
        }

        var completion = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        if (Interlocked.CompareExchange(ref _running, completion, null) is not { } running)
        {
            _ = RunRemainingAsync(completion);
            return completion.Task;
        }

        return ThreadState.Current.Round == 0 && Array.IndexOf(InProgress.Value ?? [], this) >= 0
            ? Task.FromException(new InvalidOperationException(
                $"An initializer of {node.Shape.Name} is waiting for {node.Shape.Name} to be initialized, which would never end. Remove one of the InitializeAsync calls."))
            : running.Task;
    }

    private async Task RunRemainingAsync(TaskCompletionSource completion)
    {
        InProgress.Value = [.. InProgress.Value ?? [], this];
        Attempt.BeginSharedWork();
        var all = RunEachAsync();
        await all.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Volatile.Write(ref _running, null);
        completion.SetFromTask(all);
    }

    private async Task RunEachAsync()
    {
        await (node.Extras.BeforeInitializers?.Invoke() ?? Task.CompletedTask);
        foreach (var action in node.Shape.Actions)
        {
            if (action.Initializer && !_done.Contains(action))
            {
                ThrowIfForgotten();
                var call = action.NewCall(node);
                await call.DispatchAsync(CancellationToken.None);
                if ((call.Joined ?? call).Outcome != ActionOutcome.Completed)
                {
                    // Middleware kept the failure from the caller. Later initializers may rely on this one.
                    return;
                }

                MarkDone(action);
            }
        }
    }

    // The gate waits out a reset that may yet be rolled back.
    private void ThrowIfForgotten()
    {
        if (node.Extras.Initialization != this && Operation.Read(node, node, static (node, _) => node.Extras.Initialization) != this)
        {
            throw new OperationCanceledException($"{node.Shape.Name} was reset while it was being initialized.");
        }
    }

    private void MarkDone(ActionDefinition action)
    {
        _done.Add(action);
        if (node.Scope.IsInTransaction)
        {
            // It ran inside its caller's transaction, and has to run again if that is undone.
            node.Scope.OnRollback(_ => _done.Remove(action));
        }
    }
}
