namespace StateStore;

/// <summary>Runs a callback on the first <see cref="Dispose"/>.</summary>
internal sealed class Subscription(Action end) : IDisposable
{
    private Action? _end = end;

    public void Dispose() => Interlocked.Exchange(ref _end, null)?.Invoke();
}
