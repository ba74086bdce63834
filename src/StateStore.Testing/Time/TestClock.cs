namespace StateStore.Testing;

/// <summary>A clock that moves only when told to, stopping at each timer until the code it wakes has caught up.</summary>
internal sealed class TestClock(DateTimeOffset start, TurnContext turns) : TimeProvider
{
    // The timers that are set, in the order they were set.
    private readonly List<Alarm> _alarms = [];
    private long _elapsedTicks;

    public override TimeZoneInfo LocalTimeZone => TimeZoneInfo.Utc;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    /// <summary>How long it is until the next timer, if one is set.</summary>
    public TimeSpan? UntilNextTimer
    {
        get
        {
            lock (_alarms)
            {
                return _alarms.Count == 0 ? null : TimeSpan.FromTicks(_alarms.Min(alarm => alarm.DueAt) - _elapsedTicks);
            }
        }
    }

    public override DateTimeOffset GetUtcNow() => start.ToUniversalTime().AddTicks(GetTimestamp());

    public override long GetTimestamp() => Volatile.Read(ref _elapsedTicks);

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        ArgumentNullException.ThrowIfNull(callback);
        var alarm = new Alarm(this, callback, state);
        alarm.Change(dueTime, period);
        return alarm;
    }

    public void Advance(TimeSpan time) => turns.RunTurn(() =>
    {
        var end = checked(GetTimestamp() + time.Ticks);
        while (MoveToNextAlarm(end) is { } alarm)
        {
            turns.RunTurn(alarm.Ring);
        }
    });

    private Alarm? MoveToNextAlarm(long end)
    {
        lock (_alarms)
        {
            var next = _alarms.Where(alarm => alarm.DueAt <= end).MinBy(alarm => alarm.DueAt);
            Volatile.Write(ref _elapsedTicks, Math.Max(_elapsedTicks, next?.DueAt ?? end));
            next?.Change(next.Period > TimeSpan.Zero ? next.Period : Timeout.InfiniteTimeSpan, next.Period);
            return next;
        }
    }

    private sealed class Alarm(TestClock clock, TimerCallback callback, object? state) : ITimer
    {
        private bool _isDisposed;

        public long DueAt { get; private set; }

        public TimeSpan Period { get; private set; }

        public void Ring()
        {
            // Under a context, code that awaits a Task.Delay with ConfigureAwait(false) would be sent to the thread pool.
            var context = SynchronizationContext.Current;
            SynchronizationContext.SetSynchronizationContext(state is Task ? null : context);
            try
            {
                callback(state);
            }
            finally
            {
                SynchronizationContext.SetSynchronizationContext(context);
            }
        }

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(dueTime, Timeout.InfiniteTimeSpan);
            ArgumentOutOfRangeException.ThrowIfLessThan(period, Timeout.InfiniteTimeSpan);
            lock (clock._alarms)
            {
                clock._alarms.Remove(this);
                if (!_isDisposed && dueTime >= TimeSpan.Zero)
                {
                    (DueAt, Period) = (clock._elapsedTicks + dueTime.Ticks, period);
                    clock._alarms.Add(this);
                }

                return !_isDisposed;
            }
        }

        public void Dispose()
        {
            lock (clock._alarms)
            {
                _isDisposed = true;
                clock._alarms.Remove(this);
            }
        }

        public ValueTask DisposeAsync()
        {
            Dispose();
            return default;
        }
    }
}
