namespace StateStore;

// Knowing which attempt a write belongs to, even after ConfigureAwait(false) has left its context.
internal sealed partial class Attempt
{
    private static readonly AsyncLocal<Attempt?> Flow = new();

    private volatile bool _isDiscarded;
    private StoreScope? _flowScope;

    /// <summary>The log of an optimistic attempt, until it has succeeded or been undone.</summary>
    public OptimisticLog? OpenLog => _log is { IsOpen: true } ? _log : null;

    /// <summary>The nearest attempt whose code led here, among those that need to be known. A listener is nobody's code.</summary>
    public static Attempt? OfFlow(ThreadState thread) => thread.Round > 0 && thread.Attempt is null ? null : Flow.Value;

    public static bool IsCallerSuperseded(ThreadState thread, StoreScope scope) => thread.Attempt is not null
        ? thread.IsDiscarding
        : scope.HasFlowSensitiveRuns && OfFlow(thread) is { _isDiscarded: true, _hasMethodEnded: false };

    /// <summary>Called as an outermost transaction of a scope begins.</summary>
    /// <returns>Whether the thread was given an attempt for the length of that transaction.</returns>
    public static bool JoinTransaction(ThreadState thread, StoreScope scope)
    {
        scope.AnyChange?.Mark(thread);
        var isFromFlow = false;
        if (thread.Attempt is null && thread.Depth == 1 && OfFlow(thread) is { _hasMethodEnded: false } attempt)
        {
            (thread.Attempt, thread.IsDiscarding, isFromFlow) = (attempt, attempt._isDiscarded, true);
        }

        thread.Attempt?._log?.Join(scope);
        return isFromFlow;
    }

    /// <summary>Undoes each later stretch of the method as it ends, and stops waiting for it. The gate must be held.</summary>
    public void Discard(ThreadState thread)
    {
        if (_hasMethodEnded || _isDiscarded)
        {
            return;
        }

        _isDiscarded = true;
        MakeFlowSensitive();
        _timer?.Dispose();
        if (completion is not null)
        {
            thread.Defer(() => Report(_timeout));
        }
    }

    // An AsyncLocal costs an allocation, so a plain parallel action goes without.
    private Attempt? EnterFlow()
    {
        if (run.Dependencies is null)
        {
            return null;
        }

        if (_log is not null)
        {
            MakeFlowSensitive();
        }

        var outer = Flow.Value;
        Flow.Value = this;
        return outer;
    }

    private void LeaveFlow(Attempt? outer)
    {
        if (run.Dependencies is not null)
        {
            Flow.Value = outer;
        }
    }

    private void MakeFlowSensitive()
    {
        if (_flowScope is null && run.Dependencies is not null)
        {
            _flowScope = run.Call.Scope;
            _flowScope.CountFlowSensitiveRun(+1);
        }
    }

    private void EndFlow() => _flowScope?.CountFlowSensitiveRun(-1);
}
