namespace StateStore;

/// <summary>One run of an observer's function: makes the observer the thread's reader, and puts the old one back.</summary>
internal readonly ref struct Evaluation
{
    private readonly ThreadState _thread;
    private readonly Observer _observer;
    private readonly Observer? _outerReader;
    private readonly long _outerFrame;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Evaluation(Observer observer, ThreadState thread)
    {
        _thread = thread;
        _observer = observer;
        _outerReader = thread.Reader;
        _outerFrame = thread.Frame;
        thread.Reader = observer;
        thread.Frame = observer.RunStamp = thread.NextStamp();
        observer.LastInput = null;
        observer.ReadsOtherScopes = false;
    }

    /// <summary>Throws if the function swallowed an interruption, since its result then rests on a read that failed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ThrowIfInterrupted()
    {
        if (_thread.Interruption is { } interruption)
        {
            throw interruption;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        _thread.Frame = _outerFrame;
        if (_thread.Interruption is null)
        {
            _observer.DropUnreadInputs(_thread);
        }

        if (_outerReader is null)
        {
            _thread.Reader = null;
            _thread.Interruption = null;
        }
        else
        {
            _thread.Reader = _outerReader;
        }
    }
}
