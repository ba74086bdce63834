namespace StateStore;

/// <summary>While it lasts, reads don't become inputs of the running selector or effect.</summary>
internal readonly ref struct UntrackedReads
{
    private readonly ThreadState? _thread;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public UntrackedReads(ThreadState thread)
    {
        if (thread.IsEvaluating && Evaluation.Of(thread).IsTracking)
        {
            Evaluation.Of(thread).LocalScope = null;
            _thread = thread;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        if (_thread is not null)
        {
            ref var evaluation = ref Evaluation.Of(_thread);
            evaluation.LocalScope = evaluation.Reader.Home.Scope;
        }
    }
}
