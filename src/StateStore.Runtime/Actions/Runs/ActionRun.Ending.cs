namespace StateStore;

// How a run ends, and what its caller then sees.
internal sealed partial class ActionRun
{
    // Takes the place of the listeners' errors once the task has its outcome.
    private static readonly Exception[] TooLate = new Exception[1];

    private volatile bool _hasEnded;
    private int _endedOnThread;
    private bool _isTaskCancelled;
    private Exception? _thrown;
    private Exception[]? _listenerErrors;

    public bool HasEnded => _hasEnded;

    /// <summary>Ends the run, unless it was abandoned before.</summary>
    /// <param name="thrown">What came out of the method and all middleware.</param>
    public void End(Exception? thrown)
    {
        var thread = ThreadState.Current;
        using var pause = thread.Pause(sink: this);
        try
        {
            using var operation = new Operation(thread, Call.Node);
            if (!_hasEnded)
            {
                var error = Call.Conclude(thrown);
                _isTaskCancelled = thrown is not null && error is null;
                _thrown = error is null ? null : thrown;
                Close(error, thread);
            }
        }
        catch (ScopeDeadlockException)
        {
            // Called from another scope's transaction, whose gate the holder of ours is waiting for.
            EndOutsideGates(thrown, thread);
        }
    }

    /// <summary>Ends the run without waiting for its method, whose later writes are discarded.</summary>
    public void Abandon(ThreadState thread, bool isSuperseded)
    {
        Call.Scope.AssertHeld();
        Call.Outcome = ActionOutcome.Cancelled;
        _isTaskCancelled = !isSuperseded || Call.HasResult;
        thread.Defer(CancelToken);
        _attempt?.Discard(thread, isForGood: !isSuperseded);
        Close(error: null, thread);
    }

    /// <summary>A listener's unhandled error goes to whoever awaits the action that set it off.</summary>
    void IErrorSink.Accept(Exception error)
    {
        for (var known = _listenerErrors; known != TooLate; known = _listenerErrors)
        {
            if (Interlocked.CompareExchange(ref _listenerErrors, [.. known ?? [], error], known) == known)
            {
                return;
            }
        }

        UnhandledErrors.Report(error);
    }

    // Apart from End, which would otherwise allocate the closure on every call.
    private void EndOutsideGates(Exception? thrown, ThreadState thread) => thread.Defer(() => End(thrown));

    private void Close(Exception? error, ThreadState thread)
    {
        (_endedOnThread, _hasEnded) = (thread.Id, true);
        _callerRegistration.Unregister();
        Dependencies?.Clear();
        Status.Remove(this, error, thread);
        Call.RaiseEnded(error, thread);
        thread.Defer(new Deferred(static run => ((ActionRun)run).CompleteTask(), this));
        if (Call.Scope.Idle is not null)
        {
            thread.Notify(Call.Scope);
        }
    }

    private void CompleteTask()
    {
        var listenerErrors = Interlocked.Exchange(ref _listenerErrors, TooLate);
        if (listenerErrors == TooLate)
        {
            return;
        }

        if (_thrown is not null || listenerErrors is not null)
        {
            TypedCall.Fail(_thrown is null ? listenerErrors! : [_thrown, .. listenerErrors ?? []]);
        }
        else if (_isTaskCancelled)
        {
            TypedCall.Cancel(Token);
        }
        else
        {
            TypedCall.Succeed();
        }
    }
}
