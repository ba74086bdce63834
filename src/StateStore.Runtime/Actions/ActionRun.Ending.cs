namespace StateStore;

// How a run ends, and what its caller then sees.
internal sealed partial class ActionRun
{
    private volatile bool _hasEnded;
    private bool _isTaskCancelled;
    private bool _isTaskComplete;
    private List<Exception>? _taskErrors;

    public bool HasEnded => _hasEnded;

    /// <summary>Ends the run, unless it was abandoned before.</summary>
    /// <param name="thrown">What came out of the method and all middleware.</param>
    public void End(Exception? thrown)
    {
        var thread = ThreadState.Current;
        thread.Pause();
        using (new Operation(thread, Call.Node))
        {
            if (!_hasEnded)
            {
                var error = Call.Conclude(thrown);
                _isTaskCancelled = thrown is not null && error is null;
                if (thrown is not null && error is not null)
                {
                    Keep(thrown, isFirst: true);
                }

                Close(error, thread);
            }
        }

        thread.Resume(sink: this);
    }

    /// <summary>Ends the run without waiting for its method, whose later writes are discarded. The gate must be held.</summary>
    public void Abandon(ThreadState thread, bool isSuperseded)
    {
        Call.Outcome = ActionOutcome.Cancelled;
        _isTaskCancelled = !isSuperseded || Call.HasResult;
        thread.Defer(CancelToken);
        _attempt?.Discard(thread);
        Close(error: null, thread);
    }

    /// <summary>A listener's unhandled error goes to whoever awaits the action that set it off.</summary>
    void IErrorSink.Accept(Exception error)
    {
        if (!Keep(error, isFirst: false))
        {
            _ = Task.FromException(error);
        }
    }

    private bool Keep(Exception error, bool isFirst)
    {
        lock (_cancellation)
        {
            if (!_isTaskComplete)
            {
                _taskErrors ??= [];
                _taskErrors.Insert(isFirst ? 0 : _taskErrors.Count, error);
            }

            return !_isTaskComplete;
        }
    }

    private void Close(Exception? error, ThreadState thread)
    {
        _hasEnded = true;
        _callerRegistration.Unregister();
        Dependencies?.Clear();
        Status.Remove(this, error, thread);
        Call.RaiseEnded(error, thread);
        thread.Defer(CompleteTask);
        if (Call.Scope.Idle is not null)
        {
            thread.Notify(Call.Scope);
        }
    }

    private void CompleteTask()
    {
        lock (_cancellation)
        {
            _isTaskComplete = true;
        }

        if (_taskErrors is not null)
        {
            TypedCall.Fail(_taskErrors);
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
