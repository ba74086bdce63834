namespace StateStore;

/// <summary>An action that has ended.</summary>
public sealed class ActionEvent
{
    private readonly ActionContext _call;

    internal ActionEvent(ActionContext call, Exception? error, TimeSpan duration)
    {
        _call = call;
        Outcome = call.Outcome;
        Result = Outcome == ActionOutcome.Completed ? call.Result : null;
        Error = error;
        Duration = duration;
    }

    /// <inheritdoc cref="ActionContext.Store"/>
    public IStore Store => _call.Store;

    /// <inheritdoc cref="ActionContext.StoreName"/>
    public string StoreName => _call.StoreName;

    /// <inheritdoc cref="ActionContext.ActionName"/>
    public string ActionName => _call.ActionName;

    /// <summary>The arguments, as middleware left them.</summary>
    public ActionArguments Arguments => _call.Arguments;

    /// <summary>How it ended.</summary>
    public ActionOutcome Outcome { get; }

    /// <summary>The result, if it completed and has one.</summary>
    public object? Result { get; }

    /// <summary>The exception, if it failed.</summary>
    public Exception? Error { get; }

    /// <summary>The time from the call to the end, by the scope's clock.</summary>
    public TimeSpan Duration { get; }

    /// <summary>The store, the action and the outcome.</summary>
    public override string ToString() => $"{StoreName}/{ActionName}: {Outcome}";
}
