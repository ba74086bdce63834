namespace StateStore;

/// <summary>Decides when the next save is due: after a rest, after the longest delay, or after a pause that grows with each failure.</summary>
internal sealed class SaveTimer : IDisposable
{
    private static readonly TimeSpan DefaultMaxDelay = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan FirstRetry = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestRetry = TimeSpan.FromSeconds(30);

    private readonly Lock _sync = new();
    private readonly TimeProvider _clock;
    private readonly ITimer _timer;
    private readonly TimeSpan _debounce;
    private readonly TimeSpan _maxDelay;
    private long? _waitingSince;
    private bool _isRetrying;

    public SaveTimer(TimeProvider clock, PersistOptions options, Action onDue)
    {
        (_clock, _debounce) = (clock, options.Debounce);
        _maxDelay = options.MaxDelay ?? Longer(DefaultMaxDelay, _debounce);

        // The timer outlives the request or action that happened to create it.
        using (ExecutionContext.SuppressFlow())
        {
            _timer = clock.CreateTimer(_ => onDue(), state: null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }
    }

    public void OnChanged()
    {
        TimeSpan left;
        lock (_sync)
        {
            if (_isRetrying)
            {
                return;
            }

            left = _maxDelay - _clock.GetElapsedTime(_waitingSince ??= _clock.GetTimestamp());
        }

        Set(Longer(TimeSpan.Zero, Shorter(_debounce, left)));
    }

    /// <summary>Call it when the wait is over or cut short. Later changes start a new one.</summary>
    public void OnDue()
    {
        lock (_sync)
        {
            (_waitingSince, _isRetrying) = (null, false);
        }
    }

    /// <param name="failures">How many tries in a row have failed.</param>
    public void RetryLater(int failures)
    {
        var pause = Shorter(FirstRetry * Math.Pow(2, Math.Min(failures - 1, 10)), LongestRetry);
        lock (_sync)
        {
            _isRetrying = true;
        }

        Set(pause);
    }

    public void Dispose() => _timer.Dispose();

    private static TimeSpan Shorter(TimeSpan first, TimeSpan second) => first < second ? first : second;

    private static TimeSpan Longer(TimeSpan first, TimeSpan second) => first > second ? first : second;

    // A fake clock may call back at once, so no lock is held here.
    private void Set(TimeSpan dueIn) => _timer.Change(dueIn, Timeout.InfiniteTimeSpan);
}
