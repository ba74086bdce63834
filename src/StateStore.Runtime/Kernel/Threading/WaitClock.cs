namespace StateStore;

/// <summary>Tells when a wait has become long. Look at it at least every <see cref="NapMilliseconds"/>.</summary>
internal struct WaitClock
{
    public const int SecondsUntilLong = 5;
    public const int NapMilliseconds = 100;

    private TimeSpan _waited;
    private (long Clock, long Real)? _lastLook;

    public readonly bool IsLong => _waited >= TimeSpan.FromSeconds(SecondsUntilLong);

    /// <returns>Whether the wait is now long.</returns>
    public bool Look(TimeProvider time)
    {
        var (before, clock, after) = (Environment.TickCount64, time.GetTimestamp(), Environment.TickCount64);

        // A nap that took far too long means that the whole process stood still, as it does in a debugger.
        if (_lastLook is { } last && after - last.Real < 2.5 * NapMilliseconds)
        {
            // A test that hangs can't move its fake clock.
            _waited += TimeSpan.FromTicks(Math.Max(time.GetElapsedTime(last.Clock, clock).Ticks, (before - last.Real) * TimeSpan.TicksPerMillisecond));
        }

        _lastLook = (clock, before);
        return IsLong;
    }
}
