namespace StateStore;

/// <summary>
/// One call of an async action from dispatch to its end: the concurrency policy, the waiting, and the middleware.
/// Each time the method itself is invoked is an <see cref="Attempt"/>. Its state is guarded by the store's gate.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The token source has no timer, and its token may be in use after the run has ended.")]
internal sealed partial class ActionRun : IErrorSink
{
    /// <summary>Goes up whenever a scope's user leaves.</summary>
    public static int PresentEra;

    public readonly int Era = PresentEra;

    /// <summary>Whether it has written to a store of a later user. That discards the writes of all the runs that it is the outermost of.</summary>
    public volatile bool IsCutOff;

    public long Sequence;
    public int Resets;
    public ActionRun? Older;
    public ActionRun? Newer;

    private readonly CancellationTokenSource _cancellation = new();
    private CancellationTokenRegistration _callerRegistration;
    private TaskCompletionSource? _turn;
    private Attempt? _attempt;
    private bool _isDebouncing;

    public ActionRun(ActionContext call)
    {
        Call = call;
        call.Run = this;
        Action = (AsyncAction)call.Definition;
        Status = ActionStatus.Of(call.Node, Action.Name);
        CallerContext = Attempt.Unwrap(SynchronizationContext.Current);
    }

    public ActionContext Call { get; }

    public AsyncAction Action { get; }

    public ActionStatus Status { get; }

    /// <summary>Where the method resumes after each await.</summary>
    public SynchronizationContext? CallerContext { get; }

    /// <summary>The run of the async action that this one was called from, however indirectly, or else this one.</summary>
    public ActionRun Outermost { get => field ?? this; private set; }

    public CancellationToken Token => _cancellation.Token;

    public IAsyncCall TypedCall => Unsafe.As<IAsyncCall>(Call);

    /// <summary>Its place among runs that may be waiting for each other, if it could be one of them.</summary>
    public RunDependencies? Dependencies { get; private set; }

    /// <summary>Those who hear of warnings about this run, which may come after it has ended.</summary>
    public Action<StoreWarning>? OnWarning { get; set; }

    /// <returns>The call's own task, or the running one's if this call was dropped.</returns>
    public Task Dispatch(CancellationToken callerToken)
    {
        var thread = ThreadState.Current;
        if (thread.Reader is { IsPure: true })
        {
            thread.ThrowIfInSelector($"the status of {Call}");
        }

        if (callerToken.IsCancellationRequested)
        {
            return Refuse(callerToken);
        }

        if (WriteFlow.Discarding(thread, Call.Scope) is { } superseded)
        {
            superseded.OnDiscarding([Call.Node], thread);
            return Refuse(callerToken);
        }

        if (Attempt.Of(thread) is { } caller)
        {
            Outermost = caller.Run.Outermost;
        }

        var isIntercepted = Action.IsIntercepted(Call.Node);
        Call.Begin(isIntercepted);
        Task task;
        using (thread.Pause(sink: this))
        {
            using var untracked = new UntrackedReads(thread);
            task = Admit(thread) ?? Start(isIntercepted, callerToken);
        }

        if (_endedOnThread == thread.Id)
        {
            // Inside a transaction the usual completion is still waiting for the commit, but a finished call must look finished.
            // Another thread that has ended it completes it too, once the listeners have run.
            CompleteTask();
        }

        return task;
    }

    /// <summary>The last step of the pipeline. Middleware may take it more than once.</summary>
    public Task StartAttemptAsync()
    {
        var completion = new TaskCompletionSource();
        new Attempt(this, completion).Start();
        return completion.Task;
    }

    /// <summary>Called with the gate held as an attempt begins.</summary>
    /// <returns>False if the run is over, so that the method must not be invoked.</returns>
    public bool TryBegin(Attempt attempt, ThreadState thread)
    {
        Call.Scope.AssertHeld();
        if (HasEnded || Token.IsCancellationRequested)
        {
            return false;
        }

        _attempt?.Discard(thread);
        _attempt = attempt;
        if (Action.Concurrency != Concurrency.Parallel)
        {
            Status.Overdue?.Discard(thread);
        }

        return true;
    }

    public void OnFirstInLine(ThreadState thread)
    {
        if (_turn is not null)
        {
            thread.Defer(() => _turn.TrySetResult());
        }
    }

    public void CancelToken()
    {
        try
        {
            _cancellation.Cancel();
        }
        catch (AggregateException error)
        {
            Call.Scope.ReportInBackground(error);
        }
    }

    /// <returns>The task to hand out if this call is not going to run.</returns>
    private Task? Admit(ThreadState thread)
    {
        List<ActionRun>? superseded = null;
        using (var operation = new Operation(thread, Call.Node))
        {
            if (operation.Scope.IsDisposed)
            {
                return Refuse(new CancellationToken(canceled: true));
            }

            // A reset can end any run, so in a program that resets they all need their writes to be known.
            if (Action.Concurrency != Concurrency.Parallel || Action.IsOptimistic || StoreNode.ConstructionListener is not null)
            {
                Dependencies = new RunDependencies(this, ((Attempt?)WriteFlow.CallerOf(thread))?.Run.Dependencies);
            }

            if (Action.IsExclusive && Status.Oldest is { _isDebouncing: false } running && WaitBehind(running) is { } instead)
            {
                return instead;
            }

            // The new run is added first, so the status is never idle in between.
            Status.Add(this, thread);
            _isDebouncing = Action.DebounceMs > 0;
            while (Older is { } older && (Action.Concurrency == Concurrency.Latest || older._isDebouncing))
            {
                older.Abandon(thread, isSuperseded: true);
                (superseded ??= []).Add(older);
            }

            _turn = Action.Concurrency == Concurrency.Queue && Older is not null ? new(TaskCreationOptions.RunContinuationsAsynchronously) : null;
        }

        if (thread.Depth == 0)
        {
            // The old run lets go of what it holds before the new one asks for it.
            superseded?.ForEach(run => run.CancelToken());
        }

        return null;
    }

    private Task? WaitBehind(ActionRun running)
    {
        var isDropped = Action.Concurrency == Concurrency.Drop;
        if (Dependencies!.WouldWaitForItself(Status, until: isDropped ? running : this))
        {
            var error = new InvalidOperationException(
                $"{Call} is a {(isDropped ? "Drop" : "Queue")} action, and was called by code that its running call may be waiting for. Awaiting it would never end. " +
                "Move the shared work to an ordinary method, or dispatch it from a listener.");

            // Not awaiting a dropped call is harmless. Not awaiting a queued one would lose it without a word.
            return isDropped ? Task.FromException(error) : throw error;
        }

        if (isDropped)
        {
            Call.Joined = running.Call;
        }

        return isDropped ? running.TypedCall.Task : null;
    }

    private Task Refuse(CancellationToken cancelled)
    {
        Call.Outcome = ActionOutcome.Cancelled;
        TypedCall.Cancel(cancelled);
        return TypedCall.Task;
    }

    private Task Start(bool isIntercepted, CancellationToken callerToken)
    {
        if (callerToken.CanBeCanceled)
        {
            _callerRegistration = callerToken.UnsafeRegister(static run => ThreadState.Current.RunOutsideGates(((ActionRun)run!).CancelToken), this);
        }

        if (!isIntercepted && !_isDebouncing && _turn is null)
        {
            new Attempt(this, completion: null).Start();
            return TypedCall.Task;
        }

        // Called from another action, the current context is that action's, and these awaits are not part of it.
        var outerContext = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(CallerContext);
        _ = WaitAndRunPipelineAsync();
        SynchronizationContext.SetSynchronizationContext(outerContext);
        return TypedCall.Task;
    }

    private async Task WaitAndRunPipelineAsync()
    {
        Exception? thrown = null;
        try
        {
            if (_isDebouncing)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(Action.DebounceMs), Call.Scope.TimeProvider, Token);
                using var operation = Operation.Enter(Call.Node);
                _isDebouncing = false;
            }

            if (_turn is not null)
            {
                // WaitAsync would go through the thread pool on the way to the caller's context.
                using var registration = Token.Register(() => _turn.TrySetCanceled(Token));
                await _turn.Task;
            }

            if (!HasEnded)
            {
                await Pipeline.Start(Call);
            }
        }
        catch (Exception error)
        {
            thrown = error;
        }

        End(thrown);
    }
}
