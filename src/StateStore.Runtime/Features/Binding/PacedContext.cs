namespace StateStore;

/// <summary>
/// Posts to a dispatcher in order, and at its normal priority, so that a control is up to date when the code that awaited a write goes on.
/// That priority is above input and drawing, which a busy writer would starve. So once they have waited for a frame or two, posts wait for them.
/// </summary>
internal sealed class PacedContext(SynchronizationContext normal, SynchronizationContext background) : SynchronizationContext
{
    private const int MaxBusyMilliseconds = 30;
    private const long NotBusy = long.MaxValue;

    // When the dispatcher began to run posts with no break since. Only its thread writes this.
    private long _busySince = NotBusy;
    private volatile bool _isOverdue;
    private int _inBackground;

    public override void Post(SendOrPostCallback d, object? state)
    {
        // A later post must not overtake one in the background.
        if (_isOverdue || Volatile.Read(ref _inBackground) > 0)
        {
            Interlocked.Increment(ref _inBackground);
            background.Post(_ => RunAfterBreak(d, state), null);
        }
        else
        {
            normal.Post(_ => Run(d, state), null);
        }
    }

    private void RunAfterBreak(SendOrPostCallback callback, object? state)
    {
        Interlocked.Decrement(ref _inBackground);
        Run(callback, state);
    }

    private void Run(SendOrPostCallback callback, object? state)
    {
        if (_busySince == NotBusy)
        {
            _busySince = Environment.TickCount64;
            background.Post(_ => (_busySince, _isOverdue) = (NotBusy, false), null);
        }

        _isOverdue = Environment.TickCount64 - _busySince > MaxBusyMilliseconds;
        callback(state);
    }
}
