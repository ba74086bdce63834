namespace StateStore;

/// <summary>The threads asleep at a gate. Keeping them in one place lets the last to arrive see a deadlock.</summary>
internal static class GateWaiters
{
    private const int SpinsBeforeSleeping = 30;

    // A running thread may pass a sleeper, which is faster, but not for ever.
    private const int WakesBeforeHandOver = 2;

    private static readonly List<Waiter> Waiters = [];

    /// <summary>Returns with the gate held.</summary>
    /// <exception cref="ScopeDeadlockException">The gate's holder is waiting for a gate this thread holds.</exception>
    public static void Wait(ThreadState thread, StoreScope scope)
    {
        var spinner = default(SpinWait);
        while (spinner.Count < SpinsBeforeSleeping)
        {
            spinner.SpinOnce(sleep1Threshold: -1);
            if (scope.Gate.Owner == 0 && scope.Gate.TryEnter(thread.Id))
            {
                return;
            }
        }

        var waiter = new Waiter(thread, scope);
        lock (Waiters)
        {
            Waiters.Add(waiter);
        }

        while (!TryFinish(waiter))
        {
            waiter.Sleep();
        }

        if (waiter.Deadlock is { } deadlock)
        {
            thread.Interruption = thread.Reader is null ? null : deadlock;
            throw deadlock;
        }
    }

    public static void WakeOne(StoreScope scope)
    {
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

    private static bool TryFinish(Waiter waiter)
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

    private static void BreakDeadlock(Waiter newest)
    {
        List<Waiter> cycle = [newest];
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

    private static Waiter? FirstAt(StoreScope scope) => Waiters.Find(waiter => waiter.Deadlock is null && waiter.Scope == scope);

    private static Waiter? HolderOf(StoreScope scope)
    {
        var owner = scope.Gate.Owner;
        return Waiters.Find(waiter => waiter.Deadlock is null && waiter.Thread.Id == owner);
    }

    private sealed class Waiter(ThreadState thread, StoreScope scope)
    {
        private readonly object _signal = new();
        private bool _isAwake;

        public ThreadState Thread => thread;

        public StoreScope Scope => scope;

        public int Wakes { get; set; }

        public ScopeDeadlockException? Deadlock { get; set; }

        public void Sleep()
        {
            lock (_signal)
            {
                while (!_isAwake)
                {
                    Monitor.Wait(_signal);
                }

                _isAwake = false;
            }
        }

        public void Wake()
        {
            lock (_signal)
            {
                _isAwake = true;
                Monitor.Pulse(_signal);
            }
        }
    }
}
