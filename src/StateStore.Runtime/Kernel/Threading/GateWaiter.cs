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

    /// <summary>Whether it will look at the gate again without another call.</summary>
    public bool IsCalled { get; set; }

    /// <summary>Whether it last woke by itself, because the gate was left to a thread that has not come.</summary>
    public bool IsOverlooked { get; private set; }

    public ScopeDeadlockException? Deadlock { get; set; }

    /// <summary>The holder that was named when this wait, or one like it, was reported.</summary>
    public string? ReportedHolder { get; set; }

    public string Name => purpose is IActionName action ? $"The action {action.FullName}"
        : (purpose as ScopeMember)?.Label is { } label ? $"Code that uses {label}"
        : "A batch, selector or listener";

    /// <returns>True when it is time to look at the gate. False, once, when the wait has become long.</returns>
    public bool Sleep()
    {
        while (!Nap())
        {
            if (!scope.Gate.WillWakeSleeper)
            {
                return IsOverlooked = true;
            }

            if (!_clock.IsLong && _clock.Look(scope.TimeProvider))
            {
                return false;
            }
        }

        IsOverlooked = false;
        return true;
    }

    public void Wake()
    {
        lock (_signal)
        {
            _isAwake = true;
            Monitor.Pulse(_signal);
        }
    }

    private bool Nap()
    {
        lock (_signal)
        {
            var isWoken = _isAwake || Monitor.Wait(_signal, WaitClock.NapMilliseconds) || _isAwake;
            _isAwake = false;
            return isWoken;
        }
    }
}
