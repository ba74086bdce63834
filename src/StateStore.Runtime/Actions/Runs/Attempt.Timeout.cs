namespace StateStore;

// Failing an attempt that takes too long, whether or not its method looks at its token.
[SuppressMessage("Design", "CA1001", Justification = "The token source has no timer, and its token may be in use after the attempt has ended.")]
internal sealed partial class Attempt
{
    private CancellationTokenSource? _timeoutCancellation;
    private ITimer? _timer;
    private TimeoutException? _timeout;
    private List<Stretch>? _resumedByTimeout;
    private int _cancellingThread;
    private volatile bool _isOverdue;

    /// <returns>The token for the method.</returns>
    private CancellationToken StartTimeout()
    {
        if (run.Action.TimeoutMs <= 0)
        {
            return run.Token;
        }

        _timeoutCancellation = CancellationTokenSource.CreateLinkedTokenSource(run.Token);
        _timer = run.Call.Scope.TimeProvider.CreateTimer(
            static attempt => ((Attempt)attempt!).OnTimer(), this, TimeSpan.FromMilliseconds(run.Action.TimeoutMs), Timeout.InfiniteTimeSpan);
        return _timeoutCancellation.Token;
    }

    private void OnTimer()
    {
        _isOverdue = true;
        if (run.CallerContext is { } context)
        {
            context.Post(_ => ThreadState.Current.RunOutsideGates(Expire), null);
        }
        else
        {
            ThreadState.Current.RunOutsideGates(Expire);
        }
    }

    private void Expire()
    {
        var thread = ThreadState.Current;
        using var pause = thread.Pause(sink: run);
        if (TryMarkTimedOut(thread))
        {
            CancelAndResumeMethod();
            _optimistic?.Close(undo: true, thread);
            Report(_timeout);
        }
    }

    // Expire can't get the gate from a method that is blocking. The token's callbacks run on another thread, which holds no gate.
    private void ExpireWhileBlocked()
    {
        if (_isOverdue && _timeout is null && !_hasMethodEnded && !_isDiscarded)
        {
            _timeout = NewTimeout();
            ThreadPool.UnsafeQueueUserWorkItem(static attempt => ((Attempt)attempt!).CancelForTimeout(), this);
        }
    }

    private TimeoutException NewTimeout() => new($"{run.Call} did not finish within {run.Action.TimeoutMs} ms.");

    private bool TryMarkTimedOut(ThreadState thread)
    {
        using var operation = new Operation(thread, run.Call.Node);
        if (_hasMethodEnded || _isDiscarded)
        {
            return false;
        }

        _timeout ??= NewTimeout();
        if (_optimistic is not null)
        {
            Discard(thread);
        }
        else if (run.Action.Concurrency != Concurrency.Parallel)
        {
            run.Status.Overdue = this;
        }

        return true;
    }

    // A method that honours its token gets to run its catch and finally blocks before the caller hears of the timeout.
    private void CancelAndResumeMethod()
    {
        _resumedByTimeout = [];
        _cancellingThread = Environment.CurrentManagedThreadId;
        CancelForTimeout();
        _cancellingThread = 0;
        _resumedByTimeout.ForEach(stretch => stretch.Execute());
    }

    private void CancelForTimeout()
    {
        try
        {
            _timeoutCancellation!.Cancel();
        }
        catch (AggregateException error)
        {
            run.Call.Scope.ReportInBackground(error);
        }
    }
}
