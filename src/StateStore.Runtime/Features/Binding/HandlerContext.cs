namespace StateStore;

/// <summary>Where an event handler subscribed, and so where it must be called. For a binding that is the UI thread.</summary>
internal sealed class HandlerContext
{
    private readonly SynchronizationContext _context;

    // A pool thread serves many contexts in turn, such as Blazor's circuits, so it identifies none of them.
    private readonly Thread? _thread = Thread.CurrentThread.IsThreadPoolThread ? null : Thread.CurrentThread;

    private HandlerContext(SynchronizationContext context, bool hasDispatcher)
    {
        (_context, HasDispatcher) = (context, hasDispatcher);
        if (_thread is not null)
        {
            MessageLoopWatch.Begin(context);
        }
    }

    /// <summary>Whether it is one of the <see cref="UiDispatchers"/>. Its thread is then the place, whichever context is current there.</summary>
    public bool HasDispatcher { get; }

    /// <summary>Whether the caller is there now. WPF and Avalonia have many context objects for one thread.</summary>
    public bool IsCurrent => HasDispatcher
        ? _thread == Thread.CurrentThread
        : Attempt.Unwrap(SynchronizationContext.Current) is { } current && (current == _context || (_thread == Thread.CurrentThread && current.GetType() == _context.GetType()));

    /// <summary>The caller's context, or null if any thread will do.</summary>
    public static HandlerContext? Capture() =>
        UiDispatchers.OfThisThread?.Invoke() is { } dispatcher ? new(dispatcher, hasDispatcher: true)
        : Attempt.Unwrap(SynchronizationContext.Current) is { } context && context.GetType() != typeof(SynchronizationContext) ? new(context, hasDispatcher: false)
        : null;

    /// <summary>Runs code that calls handlers as a listener is run: their writes are announced, and their errors thrown, when it ends.</summary>
    public static void RunAsListener(Action raise) => ThreadState.Current.RunOutsideGates(() =>
    {
        using var pause = ThreadState.Current.Pause();
        raise();
    });

    public void Post(Action raise) => _context.Post(static raise => RunAsListener((Action)raise!), raise);
}
