namespace StateStore;

/// <summary>Awaiting it leaves the present transaction and run, for the context that the run was called on.</summary>
internal readonly struct Outside() : INotifyCompletion
{
    private readonly SynchronizationContext? _context = Attempt.Unwrap(SynchronizationContext.Current);

    [SuppressMessage("Performance", "CA1822", Justification = "An awaiter must have it.")]
    public bool IsCompleted => false;

    public Outside GetAwaiter() => this;

    // Posted, so that a dialog holds up neither the caller nor the rest of the transaction's follow-up work.
    public void OnCompleted(Action continuation)
    {
        var context = _context ?? new();
        ThreadState.Current.RunOutsideGates(() => context.Post(_ => ThreadState.Current.RunOutsideGates(continuation), null));
    }

    public void GetResult()
    {
        SynchronizationContext.SetSynchronizationContext(_context);
        Attempt.BeginSharedWork();
    }
}
