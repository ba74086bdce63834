namespace StateStore;

/// <summary>The threads asleep at a gate. Keeping them in one place lets the last to arrive see a deadlock.</summary>
/// <remarks>
/// A UI thread handles messages whenever it blocks, so a sleeper may be away in a handler for any length of time, and may wait again there.
/// Nothing therefore depends on a sleeper that has been called, and nothing that can block is done with the list locked.
/// </remarks>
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
            Join(waiter)?.Wake();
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
        GateWaiter? waiter;
        lock (Waiters)
        {
            // Whoever is woken sets this again, so later exits stay cheap in the meantime.
            scope.Gate.SetHasSleepers(false);
            waiter = FirstAt(scope);
            waiter?.IsCalled = true;
            if (waiter is not null && ++waiter.Wakes >= WakesBeforeHandOver)
            {
                scope.Gate.Reserve(waiter.Thread.Id);
            }
        }

        waiter?.Wake();
    }

    /// <returns>The wait that the same thread is in further up its stack, which must look again when the thread is back there.</returns>
    private static GateWaiter? Join(GateWaiter waiter)
    {
        lock (Waiters)
        {
            var outer = Waiters.FindLast(other => other.Thread == waiter.Thread);
            outer?.IsCalled = true;
            Waiters.Add(waiter);
            return outer;
        }
    }

    private static bool TryFinish(GateWaiter waiter)
    {
        GateWaiter? victim = null;
        lock (Waiters)
        {
            ref var gate = ref waiter.Scope.Gate;
            waiter.IsCalled = false;
            var hasEntered = waiter.Deadlock is null && TryEnter(waiter);
            if (!hasEntered && waiter.Deadlock is null)
            {
                victim = BreakDeadlock(waiter);
            }

            if (hasEntered || waiter.Deadlock is not null)
            {
                Waiters.Remove(waiter);
                gate.SetHasSleepers(FirstAt(waiter.Scope) is not null);
                return true;
            }
        }

        victim?.Wake();
        return false;
    }

    private static bool TryEnter(GateWaiter waiter)
    {
        ref var gate = ref waiter.Scope.Gate;
        if (gate.TryClaim(waiter.Thread.Id, waiter.IsOverlooked))
        {
            return true;
        }

        gate.AnnounceSleeper();
        return gate.TryEnter(waiter.Thread.Id);
    }

    // Many threads may be waiting for the same reason.
    private static void WarnIfFirst(GateWaiter waiter)
    {
        var holder = waiter.Scope.Journal.DescribeHolder();
        lock (Waiters)
        {
            var alike = Waiters.FindAll(other => other.Scope == waiter.Scope && other.Name == waiter.Name);
            var isReported = waiter.ReportedHolder is not null || alike.Exists(other => other.ReportedHolder == holder);

            // The others are marked now, because the holder may have left by the time that they look.
            alike.ForEach(other => other.ReportedHolder ??= holder);
            if (isReported || waiter.Scope.Gate.Owner == 0)
            {
                return;
            }
        }

        var message = $"{waiter.Name} has waited {WaitClock.SecondsUntilLong} seconds for a scope that {holder} is holding. "
            + $"If that one is waiting for another thread or for a lock, move the wait into OutsideAsync. The waiting thread is at:\n{Environment.StackTrace}";
        waiter.Scope.WarnOfHolder(StoreWarningKind.LongWait, message);
    }

    /// <returns>The waiter that is to give way, if there is a deadlock.</returns>
    private static GateWaiter? BreakDeadlock(GateWaiter newest)
    {
        List<GateWaiter> cycle = [newest];
        for (var next = HolderOf(newest.Scope); next != newest; next = HolderOf(next.Scope))
        {
            // A walk longer than the list is going round a cycle that this thread is not part of.
            if (next is null || cycle.Count > Waiters.Count)
            {
                return null;
            }

            cycle.Add(next);
        }

        var victim = cycle.Find(waiter => waiter.Thread.CanRetry) ?? newest;
        victim.Deadlock = ScopeDeadlockException.Between(cycle.ConvertAll(waiter => waiter.Scope.Journal.DescribeHolder()));

        // The victim may come straight back, and must not get in ahead of those it gave way to.
        cycle.ForEach(waiter => waiter.Wakes = WakesBeforeHandOver);
        return victim;
    }

    private static GateWaiter? FirstAt(StoreScope scope) => Waiters.Find(waiter => waiter is { Deadlock: null, IsCalled: false } && waiter.Scope == scope);

    private static GateWaiter? HolderOf(StoreScope scope)
    {
        var owner = scope.Gate.Owner;
        return Waiters.FindLast(waiter => waiter.Thread.Id == owner) is { Deadlock: null } innermost ? innermost : null;
    }
}
