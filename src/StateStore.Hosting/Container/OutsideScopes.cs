namespace StateStore.Hosting;

/// <summary>
/// Hides the running action or store constructor from the container. A service may outlive whoever first asked for it,
/// so a store that it constructs must not join the asker's scope.
/// </summary>
internal readonly ref struct OutsideScopes
{
    private readonly ThreadState _thread;
    private readonly StoreScope? _ambient;
    private readonly long _frame;
    private readonly UntrackedReads _untracked;

    private OutsideScopes(ThreadState thread)
    {
        (_thread, _ambient, _frame) = (thread, thread.Ambient, thread.Frame);
        _untracked = new UntrackedReads(thread);
        (thread.Ambient, thread.Frame) = (null, thread.NextStamp());
    }

    public static OutsideScopes Enter() => new(ThreadState.Current);

    public void Dispose()
    {
        (_thread.Ambient, _thread.Frame) = (_ambient, _frame);
        _untracked.Dispose();
    }
}
