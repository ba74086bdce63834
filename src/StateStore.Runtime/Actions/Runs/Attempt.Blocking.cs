namespace StateStore;

// Code that blocks on its own async work, as in GetAsync().Result, waits for a continuation that in turn waits for the gate.
// The runtime tells this context of each blocking wait, so the blocked thread runs such continuations itself, in its own transaction.
internal sealed partial class Attempt
{
    private Stretch? _newestPosted;
    private volatile bool _hasBlocked;
    private bool _hasBlockedLong;

    public override int Wait(IntPtr[] waitHandles, bool waitAll, int millisecondsTimeout)
    {
        var thread = ThreadState.Current;
        if (thread.IsInOwnWait || thread.Writes.Owner != this || !thread.IsInTransaction(run.Call.Scope))
        {
            return WaitPlainly(waitHandles, waitAll, millisecondsTimeout);
        }

        _hasBlocked = true;
        var (start, clock) = (Environment.TickCount64, default(WaitClock));
        for (var nap = 0; ; nap = Math.Min(nap + 1, 16))
        {
            var left = millisecondsTimeout == Timeout.Infinite ? long.MaxValue : millisecondsTimeout - (Environment.TickCount64 - start);
            var result = WaitPlainly(waitHandles, waitAll, (int)Math.Clamp(left, 0, nap));
            if (result != WaitHandle.WaitTimeout || left <= 0)
            {
                return result;
            }

            ExpireWhileBlocked();
            if (TryRunPosted(mayRunAny: clock.IsLong, thread))
            {
                nap = -1;
            }
            else if (clock.Look(run.Call.Scope.TimeProvider))
            {
                WarnOfBlocking();
            }
        }
    }

    private int WaitPlainly(IntPtr[] handles, bool waitAll, int milliseconds) =>
        run.CallerContext is { } context && context.IsWaitNotificationRequired() ? context.Wait(handles, waitAll, milliseconds) : WaitHelper(handles, waitAll, milliseconds);

    // Any other continuation, such as a parallel branch's, would run in the middle of a statement. That is only better than a hang.
    private bool TryRunPosted(bool mayRunAny, ThreadState thread)
    {
        var next = Untaken().LastOrDefault(stretch => mayRunAny || stretch.Awaiter == Awaiter.BlockedThread);
        if (next is null)
        {
            return false;
        }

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

    private void WarnOfBlocking()
    {
        if (!_hasBlockedLong)
        {
            _hasBlockedLong = true;
            var message = $"The action {run.Action.FullName} has blocked for {WaitClock.SecondsUntilLong} seconds while holding its scope. " +
                $"Its other awaits now resume during the wait, in case it needs one. Await in place of blocking, or move the call into OutsideAsync. It is at:\n{Environment.StackTrace}";
            run.Call.Scope.WarnOfHolder(StoreWarningKind.LongWait, message);
        }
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
        _hasBlockedLong = false;
        Interlocked.Exchange(ref _hasBlocked, false);
        foreach (var stretch in Untaken().Reverse().Where(stretch => Interlocked.Exchange(ref stretch.IsParked, false)))
        {
            thread.Defer(() => Schedule(stretch));
        }
    }
}
