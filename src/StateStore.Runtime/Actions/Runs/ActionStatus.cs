namespace StateStore;

/// <summary>Whether an async action of one store is running, and how it last failed. Reads are tracked like any state.</summary>
public sealed partial class ActionStatus : IStorePart, IScopeWork
{
    private readonly string _actionName;
    private readonly Signal<bool> _isPending;
    private readonly Signal<Exception?> _error;
    private readonly LinkedListNode<IScopeWork> _listing;
    private ActionRun? _newest;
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

    /// <summary>The oldest run that has not ended. The others follow through <see cref="ActionRun.Newer"/>.</summary>
    internal ActionRun? Oldest { get; private set; }

    /// <summary>A method that is still going after its timeout. Its writes count only until the next run starts.</summary>
    internal Attempt? Overdue { get; set; }

    object IStorePart.Key => _actionName;

    bool IStorePart.HasWork => Oldest is not null;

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
        run.Sequence = ++_lastSequence;
        run.Older = _newest;
        _newest?.Newer = run;
        _newest = run;
        if (Oldest is null)
        {
            Oldest = run;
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
            Node.Scope.Work.Remove(_listing);
            _isPending.Set(false, thread);
        }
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
        if (Oldest is not null)
        {
            from.Work.Remove(_listing);
            Node.Scope.Work.AddFirst(_listing);
        }

        from.Idle?.Check(thread);
    }
}
