namespace StateStore.Blazor;

/// <summary>Keeps a least interval between the renders that changes of state cause. The first after a quiet time is not delayed.</summary>
internal sealed class RenderPace(TimeSpan interval, TimeProvider clock)
{
    private const long Never = long.MinValue;

    private long _lastRender = Never;

    public void OnRender() => Interlocked.Exchange(ref _lastRender, clock.GetTimestamp());

    /// <returns>False if the interval is over, which leaves the render to the caller.</returns>
    public bool TryDelay(Action render)
    {
        var last = Interlocked.Read(ref _lastRender);
        var wait = last == Never ? TimeSpan.Zero : interval - clock.GetElapsedTime(last);
        if (wait <= TimeSpan.Zero)
        {
            return false;
        }

        // A delay drops fractions of a millisecond.
        _ = Task.Delay(TimeSpan.FromMilliseconds(Math.Ceiling(wait.TotalMilliseconds)), clock)
            .ContinueWith(_ => render(), CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        return true;
    }
}
