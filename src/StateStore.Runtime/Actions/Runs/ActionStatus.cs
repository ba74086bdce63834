namespace StateStore;

/// <summary>Whether an async action of one store is running, and how it last failed. Reads are tracked like any state.</summary>
public sealed partial class ActionStatus : IStorePart, IScopeWork
{
    private readonly string _actionName;
    private readonly Signal<bool> _isPending;
    private readonly Signal<Exception?> _error;
    private readonly LinkedListNode<IScopeWork> _listing;
    private ActionRun? _oldest;
    private ActionRun? _newest;
    private ActionRun[] _doomed = [];
    private long _lastSequence;
    private long _errorSequence;

    private ActionStatus(StoreNode node, string actionName)
    {
        (Node, _actionName, _listing) = (node, actionName, new(this));
        _isPending = new(node, false);
        _error = new(node, null);
    }

    /// <summary>Whether any call is running, queued or waiting out its debounce time.</summary>
    public bool IsPending => _isPending.Value;

    /// <summary>The exception of the newest run that failed. A new call clears it. Cancellation is no error.</summary>
    public Exception? Error => _error.Value;

    internal StoreNode Node { get; }

    /// <summary>The oldest run that has not ended, and that the open transaction is not about to end. The others follow through <see cref="ActionRun.Newer"/>.</summary>
    internal ActionRun? Oldest
    {
        get
        {
            var run = _oldest;
            while (run is not null && _doomed.Length > 0 && Array.IndexOf(_doomed, run) >= 0)
            {
                run = run.Newer;
            }

            return run;
        }
    }

    /// <summary>A method that is still going after its timeout. Its writes count only until the next run starts.</summary>
    internal Attempt? Overdue { get; set; }

    /// <summary>How often the store was reset. Work left over from a run with a lower count writes nothing.</summary>
    internal int Resets { get; private set; }

    object IStorePart.Key => _actionName;

    bool IStorePart.HasWork => _oldest is not null;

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

    internal static ActionStatus Of(StoreNode node, string actionName) => node.Extras.GetOrAdd(actionName, static (node, name) => new ActionStatus(node, (string)name));

    internal void Add(ActionRun run, ThreadState thread)
    {
        Node.Scope.AssertHeld();
        (run.Sequence, run.Resets) = (++_lastSequence, Resets);
        run.Older = _newest;
        _newest?.Newer = run;
        _newest = run;
        if (_oldest is null)
        {
            _oldest = run;
            Node.Scope.Work.AddFirst(_listing);
        }

        _isPending.Set(true, thread);
        _error.Set(null, thread);
    }

    internal void Remove(ActionRun run, Exception? error, ThreadState thread)
    {
        Node.Scope.AssertHeld();
        run.Older?.Newer = run.Newer;
        run.Newer?.Older = run.Older;
        _newest = _newest == run ? run.Older : _newest;
        if (_oldest == run)
        {
            _oldest = run.Newer;
            _oldest?.OnFirstInLine(thread);
        }

        run.Older = run.Newer = null;
        if (error is not null && run.Sequence > _errorSequence)
        {
            _errorSequence = run.Sequence;
            _error.Set(error, thread);
        }

        if (_oldest is null)
        {
            Node.Scope.Work.Remove(_listing);
            _isPending.Set(false, thread);
        }
    }

    /// <summary>Ends the present runs and forgets the error, once the open transaction commits. The run that asks goes on, and so does the one it is part of.</summary>
    internal void Reset(ThreadState thread)
    {
        var caller = (Attempt.Of(thread) ?? (Attempt?)WriteFlow.CallerOf(thread))?.Run;
        var (doomedBefore, overdue, lastSequence) = (_doomed, Overdue, _lastSequence);
        List<ActionRun> runs = [];
        for (var run = _newest; run is not null; run = run.Older)
        {
            runs.AddRange(run == caller || run == caller?.Outermost ? [] : [run]);
        }

        // Until then, a Drop action that is called again must not join a run that is as good as over.
        _doomed = [.. runs];
        Resets++;
        Array.ForEach([caller, caller?.Outermost], spared => spared?.Resets = spared.Status == this ? Resets : spared.Resets);
        Node.Scope.OnRollback(_ => (_doomed, Resets) = (doomedBefore, Resets - 1));
        Node.Scope.AfterCommit(_ =>
        {
            _doomed = [];
            runs.FindAll(run => !run.HasEnded).ForEach(run => run.Abandon(thread, isSuperseded: false));
            if (overdue?.Run != caller)
            {
                overdue?.Discard(thread, isForGood: true);
            }

            if (_errorSequence <= lastSequence)
            {
                _error.Set(null, thread);
            }
        });
    }

    void IScopeWork.Abandon(ThreadState thread)
    {
        while (_newest is { } run)
        {
            run.Abandon(thread, isSuperseded: false);
        }
    }

    void IStorePart.OnMoved(StoreScope from, ThreadState thread)
    {
        Adoption.Recheck(_isPending, thread);
        Adoption.Recheck(_error, thread);
        if (_oldest is not null)
        {
            from.Work.Remove(_listing);
            Node.Scope.Work.AddFirst(_listing);
        }

        from.Idle?.Check(thread);
    }
}
