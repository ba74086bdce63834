namespace StateStore;

/// <summary>The threads asleep at a gate. Keeping them in one place lets the last to arrive see a deadlock.</summary>
internal static class GateWaiters
{
    private const int SpinsBeforeSleeping = 30;

    // A running thread may pass a sleeper, which is faster, but not for ever.
    private const int WakesBeforeHandOver = 2;

    private static readonly List<GateWaiter> Waiters = [];

    /// <summary>Returns with the gate held.</summary>
    /// <exception cref="ScopeDeadlockException">The gate's holder is waiting for a gate this thread holds.</exception>
    public static void Wait(ThreadState thread, StoreScope scope, object? purpose)
    {
        if (TrySpin(thread, scope))
        {
            return;
        }

        var waiter = new GateWaiter(thread, scope, purpose);
        using (thread.BeginOwnWait())
        {
            lock (Waiters)
            {
                Waiters.Add(waiter);
            }

            while (!TryFinish(waiter))
            {
                while (!waiter.Sleep())
                {
                    WarnIfFirst(waiter);
                }
            }
        }

        if (waiter.Deadlock is { } deadlock)
        {
            thread.Interruption = thread.Reader is null ? null : deadlock;
            throw deadlock;
        }
    }

    /// <returns>Whether the gate came free within a moment, and is now held.</returns>
    public static bool TrySpin(ThreadState thread, StoreScope scope)
    {
        for (var spinner = default(SpinWait); spinner.Count < SpinsBeforeSleeping; spinner.SpinOnce(sleep1Threshold: -1))
        {
            if (scope.Gate.Owner == 0 && scope.Gate.TryEnter(thread.Id))
            {
                return true;
            }
        }

        return false;
    }

    public static void WakeOne(StoreScope scope)
    {
        using var wait = ThreadState.Current.BeginOwnWait();
        lock (Waiters)
        {
            // Whoever is woken sets this again, so later exits stay cheap in the meantime.
            scope.Gate.SetHasSleepers(false);
            if (FirstAt(scope) is { } waiter)
            {
                if (++waiter.Wakes >= WakesBeforeHandOver)
                {
                    scope.Gate.TryEnter(waiter.Thread.Id);
                }

                waiter.Wake();
            }
        }
    }

    private static bool TryFinish(GateWaiter waiter)
    {
        lock (Waiters)
        {
            ref var gate = ref waiter.Scope.Gate;
            if (waiter.Deadlock is null && gate.Owner != waiter.Thread.Id)
            {
                gate.AnnounceSleeper();
                if (!gate.TryEnter(waiter.Thread.Id))
                {
                    BreakDeadlock(waiter);
                    if (waiter.Deadlock is null)
                    {
                        return false;
                    }
                }
            }

            Waiters.RemoveAll(other => other == waiter);
            gate.SetHasSleepers(FirstAt(waiter.Scope) is not null);
            return true;
        }
    }

    // Many threads may be waiting for the same reason.
    private static void WarnIfFirst(GateWaiter waiter)
    {
        var subject = waiter.Describe();
        lock (Waiters)
        {
            if (Waiters.Exists(other => other.Scope == waiter.Scope && other.WarnedOf == subject))
            {
                return;
            }

            waiter.WarnedOf = subject;
        }

        var message = $"{subject}. If that one is waiting for another thread or for a lock, move the wait into OutsideAsync. The waiting thread is at:\n{Environment.StackTrace}";
        waiter.Scope.WarnOfHolder(StoreWarningKind.LongWait, message);
    }

    private static void BreakDeadlock(GateWaiter newest)
    {
        List<GateWaiter> cycle = [newest];
        for (var next = HolderOf(newest.Scope); next != newest; next = HolderOf(next.Scope))
        {
            // A walk longer than the list is going round a cycle that this thread is not part of.
            if (next is null || cycle.Count > Waiters.Count)
            {
                return;
            }

            cycle.Add(next);
        }

        var victim = cycle.Find(waiter => waiter.Thread.CanRetry) ?? newest;
        victim.Deadlock = ScopeDeadlockException.Between(cycle.ConvertAll(waiter => waiter.Scope.Journal.DescribeHolder()));
        victim.Wake();

        // The victim may come straight back, and must not get in ahead of those it gave way to.
        cycle.ForEach(waiter => waiter.Wakes = WakesBeforeHandOver);
    }

    private static GateWaiter? FirstAt(StoreScope scope) => Waiters.Find(waiter => waiter.Deadlock is null && waiter.Scope == scope);

    private static GateWaiter? HolderOf(StoreScope scope)
    {
        var owner = scope.Gate.Owner;
        return Waiters.Find(waiter => waiter.Deadlock is null && waiter.Thread.Id == owner);
    }
}
