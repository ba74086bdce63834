namespace StateStore;

// Knowing which attempt a write belongs to, even after ConfigureAwait(false) has left its context.
internal sealed partial class Attempt
{
    private static readonly AsyncLocal<Attempt?> Flow = new();
    private static readonly AsyncLocal<Attempt?> Disowned = new();

    private volatile bool _isDiscarded;
    private StoreScope? _flowScope;

    /// <summary>The log that the thread's writes belong in, if they are those of an optimistic attempt that is still open.</summary>
    public static OptimisticLog? OpenLogOf(ThreadState thread) =>
        thread.Attempt is { _log: { IsOpen: true } log } attempt && attempt != Disowned.Value ? log : null;

    /// <summary>The nearest attempt whose code led here, among those that need to be known. A listener is nobody's code.</summary>
    public static Attempt? OfFlow(ThreadState thread) => thread.Round > 0 && thread.Attempt is null ? null : Flow.Value;

    /// <summary>
    /// Call it first in an async method whose work others share. From there on its writes are neither discarded nor taken back
    /// with those of the attempt that happened to start it, and it doesn't resume as part of that attempt.
    /// </summary>
    public static void BeginSharedWork()
    {
        Disowned.Value = Flow.Value;
        SetSynchronizationContext(Unwrap(Current));
    }

    public static bool IsCallerSuperseded(ThreadState thread, StoreScope scope) => thread.Attempt is not null
        ? thread.IsDiscarding
        : scope.InspectsTransactions && WriterOfFlow(thread) is { _isDiscarded: true };

    /// <summary>Called as an outermost transaction of a scope begins.</summary>
    /// <returns>Whether the thread was given an attempt for the length of that transaction.</returns>
    public static bool JoinTransaction(ThreadState thread, StoreScope scope)
    {
        var isFromFlow = false;
        if (thread.Attempt is null && thread.Depth == 1 && WriterOfFlow(thread) is { } attempt)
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

    private static Attempt? WriterOfFlow(ThreadState thread) => OfFlow(thread) is { _hasMethodEnded: false } attempt && attempt != Disowned.Value ? attempt : null;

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
            _flowScope.CountInspector(+1);
        }
    }

    private void EndFlow() => _flowScope?.CountInspector(-1);
}
