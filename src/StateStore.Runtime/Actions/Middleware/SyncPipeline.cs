using System.Runtime.ExceptionServices;

namespace StateStore;

/// <summary>Runs the pipeline of a synchronous action, whose caller can't wait for middleware that suspends.</summary>
internal static class SyncPipeline
{
    /// <summary><see cref="Run"/>, once there can be middleware or listeners. An app that has none is trimmed of it, and of the thread pool.</summary>
    public static Action<ActionContext>? Entry { get; private set; }

    public static void Enable() => Entry ??= Run;

    [StackTraceHidden]
    public static void Run(ActionContext call)
    {
        // Listeners wait until the middleware is done, so that their errors are not mistaken for the action's.
        var thread = ThreadState.Current;
        Exception? thrown = null;
        thread.Pause();
        try
        {
            using var untracked = new UntrackedReads(thread);
            call.Begin(isIntercepted: true);
            RunUntilSuspended(call);
        }
        catch (Exception error)
        {
            thrown = error;
            throw;
        }
        finally
        {
            End(call, thrown, thread);
        }
    }

    /// <summary>Answers a call of <c>next</c> that comes after its middleware has suspended.</summary>
    public static ValueTask RefuseLateStep(ActionContext call, int position)
    {
        if (call.Pipeline.Furthest < position)
        {
            // The caller is told, even if it has not yet seen that the middleware suspended.
            call.Pipeline.SuspendedAt = position;
        }

        return ValueTask.FromException(SuspendedTooEarly(call, position));
    }

    [StackTraceHidden]
    private static void RunUntilSuspended(ActionContext call)
    {
        ValueTask task;
        call.Pipeline.CallingThread = Environment.CurrentManagedThreadId;
        try
        {
            task = Pipeline.Start(call);
        }
        finally
        {
            call.Pipeline.CallingThread = 0;
        }

        if (task.IsCompleted && call.Pipeline.SuspendedAt == 0)
        {
            task.GetAwaiter().GetResult();
            return;
        }

        // Middleware that suspended has not handled the action's error, so the caller gets it.
        var suspendedAt = call.Pipeline.SuspendedAt;
        var error = suspendedAt > 0 ? SuspendedTooEarly(call, suspendedAt) : call.Error;
        _ = FinishInBackgroundAsync(task, call, error);
        if (error is not null)
        {
            ExceptionDispatchInfo.Throw(error);
        }
    }

    private static async Task FinishInBackgroundAsync(ValueTask rest, ActionContext call, Exception? callersError)
    {
        try
        {
            await rest.ConfigureAwait(false);
        }
        catch (Exception error)
        {
            if (error != callersError && !(error is InvalidOperationException && error.Message == callersError?.Message))
            {
                call.Scope.ReportInBackground(error);
            }
        }
    }

    private static void End(ActionContext call, Exception? thrown, ThreadState thread)
    {
        try
        {
            var error = call.Conclude(thrown);
            if (call.HasListeners && thrown is not ScopeDeadlockException)
            {
                using var operation = new Operation(thread, call.Node);
                call.RaiseEnded(error, thread);
            }
        }
        finally
        {
            thread.Resume(thrown);
        }
    }

    private static InvalidOperationException SuspendedTooEarly(ActionContext call, int position) => new(
        $"The middleware '{call.Pipeline.Middleware[position - 1]}' awaited something before calling next, but {call} is synchronous and can't wait, " +
        "so it was not run. Check context.IsAsync before awaiting, or make the action async.");
}
