namespace StateStore;

/// <summary>One call of an action, as middleware sees it.</summary>
public abstract class ActionContext
{
    private Dictionary<object, object?>? _items;
    private long? _startedAt;

    private protected ActionContext(StoreNode node, ActionDefinition definition) => (Node, Definition) = (node, definition);

    /// <summary>The store whose action it is.</summary>
    public IStore Store => Node.Store;

    /// <summary>The name of the store's class, or the one given in <see cref="StoreAttribute.Name"/>.</summary>
    public string StoreName => Node.Shape.Name;

    /// <summary>The name of the action's method.</summary>
    public string ActionName => Definition.Name;

    /// <summary>The store's scope.</summary>
    public StoreScope Scope => Node.Scope;

    /// <summary>Whether the action returns a task, so that middleware may await before calling <c>next</c>.</summary>
    public bool IsAsync => Definition is AsyncAction;

    /// <summary>The arguments. Replace one before calling <c>next</c> to change what the action gets.</summary>
    public ActionArguments Arguments => new(this);

    /// <summary>What the action returned, or null if it returns nothing. Set it to change what the caller gets.</summary>
    /// <exception cref="ArgumentException">The value is not of the action's result type.</exception>
    public object? Result
    {
        get => BoxedResult;
        set
        {
            SetResult(value);
            IsAnswered = true;
        }
    }

    /// <summary>
    /// What the action threw the last time it ran. It stays set when middleware catches the exception, so that the action's status
    /// and listeners still show the failure. Set it to null to count the call as a success.
    /// </summary>
    public Exception? Error { get; set; }

    /// <summary>Cancelled when an async action is cancelled or superseded, but not by its timeout, which applies to each attempt alone. A synchronous action has none.</summary>
    public CancellationToken CancellationToken => Run?.Token ?? default;

    /// <summary>The scope's services, if it has any.</summary>
    public IServiceProvider? Services => Scope.Services;

    /// <summary>Values that middleware shares during this call.</summary>
    public IDictionary<object, object?> Items => _items ??= [];

    internal StoreNode Node { get; }

    internal ActionDefinition Definition { get; }

    internal ActionRun? Run { get; set; }

    /// <summary>The running call that this one was dropped in favour of.</summary>
    internal ActionContext? Joined { get; set; }

    internal ActionOutcome Outcome { get; set; }

    /// <summary>Whether the action ran or middleware set its result. If not, it was vetoed.</summary>
    internal bool IsAnswered { get; set; }

    internal PipelineState Pipeline;

    internal abstract bool HasResult { get; }

    internal abstract object? BoxedResult { get; }

    /// <summary>The call of the async action that this thread's writes belong to.</summary>
    internal static ActionContext? Running => Attempt.Of(ThreadState.Current)?.Run.Call;

    /// <summary>The store and the action, as in <c>TodoStore/Add</c>.</summary>
    public override string ToString() => $"{StoreName}/{ActionName}";

    internal abstract object? GetArgument(int index);

    internal abstract bool TrySetArgument(int index, object? value);

    /// <summary>Dispatches the call as the generated method would.</summary>
    internal abstract ValueTask<object?> DispatchAsync(CancellationToken cancellationToken);

    /// <summary>The last step of the pipeline.</summary>
    internal abstract ValueTask RunAction();

    /// <summary>Whether the exception is the call's own cancellation. One from some other token is a failure.</summary>
    internal bool IsCancellation(Exception error) => error is OperationCanceledException && (CancellationToken.IsCancellationRequested || Run?.HasEnded == true);

    /// <summary>Starts the clock if anyone will want the duration.</summary>
    internal void Begin(bool isIntercepted) => _startedAt = isIntercepted && HasListeners ? Scope.TimeProvider.GetTimestamp() : null;

    internal void NoteAttempt(Exception? error)
    {
        (IsAnswered, Error) = (true, error);
        SecretErrors.Note(Definition, error);
    }

    /// <summary>Settles the outcome from what came out of the pipeline.</summary>
    /// <returns>The error to show in the status and the event.</returns>
    internal Exception? Conclude(Exception? thrown)
    {
        var error = thrown ?? Error;
        SecretErrors.Note(Definition, error);
        Outcome = OutcomeOf(error);
        if (Outcome != ActionOutcome.Failed)
        {
            return null;
        }

        Scope.NoteFailure(Node, Definition, error!);
        return error;
    }

    internal ActionOutcome OutcomeOf(Exception? error) => error is null ? (IsAnswered ? ActionOutcome.Completed : ActionOutcome.Cancelled)
        : IsCancellation(error) ? ActionOutcome.Cancelled
        : ActionOutcome.Failed;

    internal bool HasListeners => Scope.HooksIfAny?.Ended.HasListeners == true || Node.ExtrasIfAny?.ActionHooks?.Ended.HasListeners == true;

    internal void RaiseEnded(Exception? error, ThreadState thread)
    {
        Scope.AssertHeld();
        if (HasListeners)
        {
            var ended = new ActionEvent(this, error, _startedAt is { } start ? Scope.TimeProvider.GetElapsedTime(start) : TimeSpan.Zero);
            Node.ExtrasIfAny?.ActionHooks?.Ended.Raise(ended, thread);
            Scope.HooksIfAny?.Ended.Raise(ended, thread, about: Node);
        }
    }

    private protected abstract void SetResult(object? value);
}
