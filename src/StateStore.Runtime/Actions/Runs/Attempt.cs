using System.Runtime.ExceptionServices;

namespace StateStore;

/// <summary>
/// One invocation of an async action's method. It is the synchronization context the method awaits on,
/// which lets it wrap each stretch between awaits in a transaction.
/// </summary>
/// <param name="run">The call it belongs to.</param>
/// <param name="completion">What middleware awaits. Without it, the attempt's end is the run's end.</param>
internal sealed partial class Attempt(ActionRun run, TaskCompletionSource? completion) : SynchronizationContext
{
    private Task? _method;
    private OptimisticWrites? _optimistic;
    private bool _hasMethodEnded;
    private int _isReported;

    public ActionRun Run => run;

    public void Start()
    {
        SetWaitNotificationRequired();
        _optimistic = run.Action.IsOptimistic ? new OptimisticWrites(this) : null;
        try
        {
            RunStretch(static attempt => ((Attempt)attempt!).InvokeMethod(), this);
        }
        catch (ScopeDeadlockException error) when (_method is null)
        {
            Report(error);
        }
    }

    private static Exception? ErrorOf(Task ended)
    {
        if (ended.Exception is { } errors)
        {
            return errors.InnerException;
        }

        try
        {
            ended.GetAwaiter().GetResult();
            return null;
        }
        catch (OperationCanceledException cancellation)
        {
            return cancellation;
        }
    }

    [StackTraceHidden]
    private void InvokeMethod()
    {
        if (!run.TryBegin(this, ThreadState.Current))
        {
            _method = Task.FromException(new OperationCanceledException(run.Token));
            return;
        }

        var outerFlow = EnterFlow();
        try
        {
            _method = run.TypedCall.InvokeMethod(StartTimeout()) ?? throw new InvalidOperationException($"{run.Call} returned null instead of a task.");
        }
        catch (Exception error)
        {
            _method = Task.FromException(error);
        }

        LeaveFlow(outerFlow);
    }

    private void RunStretch(SendOrPostCallback callback, object? state)
    {
        var thread = ThreadState.Current;
        using var pause = thread.Pause(sink: run);
        if (RunInTransaction(callback, state, thread))
        {
            OnMethodEnded(thread);
        }
    }

    /// <returns>Whether the method has now ended.</returns>
    private bool RunInTransaction(SendOrPostCallback callback, object? state, ThreadState thread)
    {
        var outerContext = Current;
        using var writing = thread.WriteAs(thread.Writes with { Owner = this });
        var transaction = new Transaction(thread, run.Call.Node, run.Action);
        thread.Writes.IsDiscarded = Discards(state as Stretch) || transaction.Scope.IsDisposed;
        _optimistic?.Join(transaction.Scope);
        SetSynchronizationContext(this);
        _hasPostedStretch = false;
        var hasStrayError = false;
        try
        {
            callback(state);
        }
        catch (Exception error)
        {
            // Not the action's own failure, which its task holds, but that of an async void method or a progress callback.
            DeferStray(error, thread);
            hasStrayError = true;
        }

        thread.Writes.IsDiscarded |= run.Outermost.IsCutOff;
        var endedNow = !_hasMethodEnded && _method is { IsCompleted: true };
        _hasMethodEnded |= endedNow;
        if (!_hasMethodEnded)
        {
            MakeSureOfAnotherStretch();
        }

        SetSynchronizationContext(outerContext);
        if (_hasBlocked)
        {
            EndBlocking(thread);
        }

        if (endedNow && !hasStrayError && !_method!.IsCompletedSuccessfully && (_optimistic is not null || _method.Exception?.InnerException is ScopeDeadlockException))
        {
            transaction.Rollback();
        }
        else
        {
            transaction.Commit();
        }

        return endedNow;
    }

    private void DeferStray(Exception error, ThreadState thread) => thread.Defer(() =>
    {
        if (run.Call.Scope.TryHandle(error) is { } unhandled)
        {
            ExceptionDispatchInfo.Throw(unhandled);
        }
    });

    private void OnMethodEnded(ThreadState thread)
    {
        var error = ErrorOf(_method!);
        EndFlow();
        _timer?.Dispose();
        _optimistic?.Close(undo: (_timeout ?? error) is not null, thread);
        Report(_timeout ?? error);
    }

    /// <summary>Tells the middleware or the run how the attempt ended. Only the first report counts.</summary>
    private void Report(Exception? error)
    {
        if (Interlocked.Exchange(ref _isReported, 1) != 0)
        {
            return;
        }

        if (_isDiscarded && _timeout is null)
        {
            error = new OperationCanceledException(run.Token);
        }
        else if (error is null)
        {
            run.TypedCall.TakeResult(_method!);
        }

        run.Call.NoteAttempt(error);
        if (completion is null)
        {
            run.End(error);
        }
        else if (error is null)
        {
            completion.SetResult();
        }
        else
        {
            completion.SetException(error);
        }
    }
}
