namespace StateStore;

/// <summary>One thread's wait for a gate.</summary>
/// <param name="thread">The thread.</param>
/// <param name="scope">The gate's scope.</param>
/// <param name="purpose">The action it is about to run, or the <see cref="ScopeMember"/> it is about to use.</param>
internal sealed class GateWaiter(ThreadState thread, StoreScope scope, object? purpose)
{
    private readonly object _signal = new();
    private bool _isAwake;
    private WaitClock _clock;

    public ThreadState Thread => thread;

    public StoreScope Scope => scope;

    public int Wakes { get; set; }

    public ScopeDeadlockException? Deadlock { get; set; }

    public string? WarnedOf { get; set; }

    /// <returns>True when woken. False, once, when the wait has become long.</returns>
    public bool Sleep()
    {
        while (!_clock.IsLong)
        {
            if (Nap(WaitClock.NapMilliseconds))
            {
                return true;
            }

            if (_clock.Look(scope.TimeProvider))
            {
                return false;
            }
        }

        return Nap(Timeout.Infinite);
    }

    public void Wake()
    {
        lock (_signal)
        {
            _isAwake = true;
            Monitor.Pulse(_signal);
        }
    }

    public string Describe()
    {
        var waiter = purpose is IActionName action ? $"The action {action.FullName}"
            : (purpose as ScopeMember)?.Label is { } label ? $"Code that uses {label}"
            : "A batch, selector or listener";
        return $"{waiter} has waited {WaitClock.SecondsUntilLong} seconds for a scope that {scope.Journal.DescribeHolder()} is holding";
    }

    private bool Nap(int milliseconds)
    {
        lock (_signal)
        {
            var isWoken = _isAwake || Monitor.Wait(_signal, milliseconds) || _isAwake;
            _isAwake = false;
            return isWoken;
        }
    }
}
