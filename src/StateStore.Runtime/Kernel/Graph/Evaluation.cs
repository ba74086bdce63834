namespace StateStore;

/// <summary>
/// One run of an observer's function, which collects what the function reads.
/// It lives on the stack, where storing a reference needs no write barrier, and the thread points at it.
/// So it must never be copied, and the method that begins it must end it however that method is left.
/// </summary>
internal unsafe ref struct Evaluation
{
    public InputCursor Inputs;

    /// <summary>The reader's scope, whose sources need no more than <see cref="TrackLocal"/>. Null while reads are untracked.</summary>
    public StoreScope? LocalScope;

    private long _stamp;
    private long _outerStamp;
    private void* _outer;

    public readonly Observer Reader => Inputs.Observer;

    /// <summary>Whether reads count as inputs for now.</summary>
    public readonly bool IsTracking => LocalScope is not null;

    /// <summary>The innermost evaluation of a thread that has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Evaluation Of(ThreadState thread) => ref Unsafe.AsRef<Evaluation>(thread.InnermostEvaluation);

    /// <summary>The thread must hold the reader's scope until <see cref="End"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Begin(out Evaluation evaluation, Observer reader, ThreadState thread)
    {
        reader.Home.Scope.AssertHeld();
        evaluation.Inputs = new(reader);
        evaluation.LocalScope = reader.Home.Scope;
        evaluation._outer = thread.InnermostEvaluation;
        evaluation._outerStamp = thread.Stamp;
        evaluation._stamp = thread.Stamp = reader.RunStamp = thread.NextStamp();
        reader.ReadsOtherScopes = false;
        thread.InnermostEvaluation = Unsafe.AsPointer(ref evaluation);
    }

    /// <summary>Runs the function as the reader's evaluation, for callers that can afford a delegate.</summary>
    public static TResult Run<TState, TResult>(Observer reader, ThreadState thread, TState state, Func<TState, ThreadState, TResult> read)
    {
        Begin(out var evaluation, reader, thread);
        try
        {
            var result = read(state, thread);
            thread.ThrowIfInterrupted();
            return result;
        }
        finally
        {
            evaluation.End(thread);
        }
    }

    /// <summary>Records that the function read the source, which must be up to date and held.</summary>
    public void Track(Source source, ThreadState thread)
    {
        if (IsTracking)
        {
            Reader.NoteScopeOf(source);
            TrackLocal(source, thread);
        }
    }

    /// <summary>Like <see cref="Track"/>, for a source that depends on no scope but <see cref="LocalScope"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TrackLocal(Source source, ThreadState thread)
    {
        if (source.LastReadBy != _stamp)
        {
            source.LastReadBy = _stamp;
            Inputs.Add(source, source.Version, thread);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void End(ThreadState thread)
    {
        thread.InnermostEvaluation = _outer;
        thread.Stamp = _outerStamp;
        if (thread.Interruption is null)
        {
            Inputs.DropUnread(thread);
        }
        else if (_outer is null)
        {
            thread.Interruption = null;
        }
    }
}
