namespace StateStore;

/// <summary>Whether an async action of one store is running, and how it last failed. Reads are tracked like any state.</summary>
public sealed partial class ActionStatus
{
    // The links of the scope's list of actions that have runs.
    internal ActionStatus? PreviousRunning;
    internal ActionStatus? NextRunning;

    private readonly Signal<bool> _isPending;
    private readonly Signal<Exception?> _error;
    private ActionRun? _newest;
    private long _lastSequence;
    private long _errorSequence;

    internal ActionStatus(StoreNode node, string actionName)
    {
        Node = node;
        ActionName = actionName;
        _isPending = new(node, false);
        _error = new(node, null);
    }

    /// <summary>Whether any call is running, queued or waiting out its debounce time.</summary>
    public bool IsPending => _isPending.Value;

    /// <summary>The exception of the newest run that failed. A new call clears it. Cancellation is no error.</summary>
    public Exception? Error => _error.Value;

    internal StoreNode Node { get; }

    internal string ActionName { get; }

    /// <summary>The oldest run that has not ended. The others follow through <see cref="ActionRun.Newer"/>.</summary>
    internal ActionRun? Oldest { get; private set; }

    internal bool HasRuns => Oldest is not null;

    /// <summary>A method that is still going after its timeout. Its writes count only until the next run starts.</summary>
    internal Attempt? Overdue { get; set; }

    /// <summary>Cancels the token of every pending call. One that has not started ends at once, and one that has ends when its method does.</summary>
    public void Cancel()
    {
        using var operation = Operation.Enter(Node);

        // Newest first, or a queued run would start when the one before it ended.
        for (var run = _newest; run is not null; run = run.Older)
        {
            operation.Thread.Defer(run.CancelToken);
        }
    }

    // The members below need the gate.
    internal void Add(ActionRun run, ThreadState thread)
    {
        run.Sequence = ++_lastSequence;
        run.Older = _newest;
        _newest?.Newer = run;
        _newest = run;
        if (Oldest is null)
        {
            Oldest = run;
            Node.Scope.AddRunning(this);
        }

        _isPending.Set(true, thread);
        _error.Set(null, thread);
    }

    internal void Remove(ActionRun run, Exception? error, ThreadState thread)
    {
        run.Older?.Newer = run.Newer;
        run.Newer?.Older = run.Older;
        _newest = _newest == run ? run.Older : _newest;
        if (Oldest == run)
        {
            Oldest = run.Newer;
            Oldest?.OnFirstInLine(thread);
        }

        run.Older = run.Newer = null;
        if (error is not null && run.Sequence > _errorSequence)
        {
            _errorSequence = run.Sequence;
            _error.Set(error, thread);
        }

        if (Oldest is null)
        {
            Node.Scope.RemoveRunning(this);
            _isPending.Set(false, thread);
        }
    }

    internal void AbandonAll(ThreadState thread)
    {
        while (_newest is { } run)
        {
            run.Abandon(thread, isSuperseded: false);
        }
    }

    internal void OnMoved(StoreScope from, ThreadState thread)
    {
        Adoption.Recheck(_isPending, thread);
        Adoption.Recheck(_error, thread);
        if (HasRuns)
        {
            from.RemoveRunning(this);
            Node.Scope.AddRunning(this);
        }

        from.Idle?.Check(thread);
    }
}
