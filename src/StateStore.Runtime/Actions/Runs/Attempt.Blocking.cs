namespace StateStore;

// Code that blocks on its own async work, as in GetAsync().Result, waits for a continuation that in turn waits for the gate.
// The runtime tells this context of each blocking wait, so the blocked thread runs such continuations itself, in its own transaction.
internal sealed partial class Attempt
{
    // Nothing says what a wait is for. These let a contended lock, or a wait for some other work, end with nothing having run in between.
    private const int GraceMilliseconds = 50;
    private const int GraceForOlderWorkMilliseconds = 1000;

    private Stretch? _newestPosted;
    private int _postedBeforeStretch;
    private volatile bool _hasBlocked;
    private bool _hasHelped;

    public override int Wait(IntPtr[] waitHandles, bool waitAll, int millisecondsTimeout)
    {
        var thread = ThreadState.Current;
        if (thread.IsInOwnWait || thread.Writes.Owner != this || !thread.IsInTransaction(run.Call.Scope))
        {
            return WaitPlainly(waitHandles, waitAll, millisecondsTimeout);
        }

        _hasBlocked = true;
        var start = Environment.TickCount64;
        for (var nap = 0; ; nap = Math.Min(nap + 1, 16))
        {
            var left = millisecondsTimeout == Timeout.Infinite ? long.MaxValue : millisecondsTimeout - (Environment.TickCount64 - start);
            var result = WaitPlainly(waitHandles, waitAll, (int)Math.Clamp(left, 0, nap));
            if (result != WaitHandle.WaitTimeout || left <= 0)
            {
                return result;
            }

            nap = TryRunPosted(Environment.TickCount64 - start, thread) ? -1 : nap;
        }
    }

    private int WaitPlainly(IntPtr[] handles, bool waitAll, int milliseconds) =>
        run.CallerContext is { } context && context.IsWaitNotificationRequired() ? context.Wait(handles, waitAll, milliseconds) : WaitHelper(handles, waitAll, milliseconds);

    private bool TryRunPosted(long waited, ThreadState thread)
    {
        var next = Untaken().LastOrDefault(stretch => stretch.Number - _postedBeforeStretch > 0) ?? (waited >= GraceForOlderWorkMilliseconds ? Untaken().LastOrDefault() : null);
        if (next is null || (waited < GraceMilliseconds && !_hasHelped))
        {
            return false;
        }

        _hasHelped = true;
        using var untracked = new UntrackedReads(thread);
        try
        {
            next.RunUnlessTaken();
        }
        catch (Exception error)
        {
            DeferStray(error, thread);
        }

        // The stretch that this one posted may be the one that has just run.
        _hasPostedStretch = false;
        return true;
    }

    /// <summary>Newest first.</summary>
    private IEnumerable<Stretch> Untaken()
    {
        for (var stretch = Volatile.Read(ref _newestPosted); stretch is not null; stretch = stretch.Older)
        {
            if (!stretch.IsTaken)
            {
                yield return stretch;
            }
        }
    }

    private void NotePosted(Stretch stretch)
    {
        Stretch? newest;
        do
        {
            stretch.Older = newest = Volatile.Read(ref _newestPosted);
            stretch.Number = (newest?.Number ?? 0) + 1;
        }
        while (Interlocked.CompareExchange(ref _newestPosted, stretch, newest) != newest);
    }

    // Otherwise each continuation of the blocking code would leave a thread of the pool asleep at the gate.
    private bool TryPark(Stretch stretch)
    {
        Interlocked.Exchange(ref stretch.IsParked, true);
        return _hasBlocked || !Interlocked.Exchange(ref stretch.IsParked, false);
    }

    private void EndBlocking(ThreadState thread)
    {
        _hasHelped = false;
        Interlocked.Exchange(ref _hasBlocked, false);
        foreach (var stretch in Untaken().Reverse().Where(stretch => Interlocked.Exchange(ref stretch.IsParked, false)))
        {
            thread.Defer(() => Schedule(stretch));
        }
    }
}
