namespace StateStore;

// Knowing which attempt a write belongs to, even after ConfigureAwait(false) has left its context.
internal sealed partial class Attempt : IWriteOwner
{
    private volatile bool _isDiscarded;
    private StoreScope? _flowScope;

    bool IWriteOwner.IsDiscarded => _isDiscarded;

    bool IWriteOwner.HasEnded => _hasMethodEnded;

    /// <summary>The attempt that the thread's writes belong to.</summary>
    public static Attempt? Of(ThreadState thread) => thread.Writes.Owner as Attempt;

    /// <summary>What the thread's writes are part of, if they are those of an optimistic attempt that is still open.</summary>
    public static OptimisticWrites? OptimisticWritesOf(ThreadState thread) =>
        Of(thread) is { _optimistic: { IsOpen: true } writes } attempt && attempt != WriteFlow.Disowned.Value ? writes : null;

    /// <summary>
    /// Call it first in an async method whose work others share. From there on its writes are neither discarded nor taken back
    /// with those of the attempt that happened to start it, and it doesn't resume as part of that attempt.
    /// </summary>
    public static void BeginSharedWork()
    {
        WriteFlow.Disowned.Value = WriteFlow.Current.Value;
        SetSynchronizationContext(Unwrap(Current));
    }

    void IWriteOwner.OnTransaction(StoreScope scope) => _optimistic?.Join(scope);

    // An AsyncLocal costs an allocation, so a plain parallel action goes without.
    private IWriteOwner? EnterFlow()
    {
        if (run.Dependencies is null)
        {
            return null;
        }

        if (_optimistic is not null)
        {
            MakeFlowSensitive();
        }

        var outer = WriteFlow.Current.Value;
        WriteFlow.Current.Value = this;
        return outer;
    }

    private void LeaveFlow(IWriteOwner? outer)
    {
        if (run.Dependencies is not null)
        {
            WriteFlow.Current.Value = outer;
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
