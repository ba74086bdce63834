namespace StateStore;

/// <summary>
/// Notices a UI thread that handles messages inside a transaction or a listener, where its bindings and commands are frozen.
/// It looks from a timer, so that transactions pay nothing, and posts a message only to a thread that it finds in one.
/// </summary>
internal sealed class MessageLoopWatch : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    [ThreadStatic]
    private static MessageLoopWatch? t_own;

    private readonly ThreadState _thread = ThreadState.Current;
    private readonly Timer _timer;
    private volatile SynchronizationContext _context;
    private volatile bool _isPosted;
    private volatile bool _hasWarned;

    private MessageLoopWatch(SynchronizationContext context)
    {
        // Only its thread keeps it alive, and the timer stops with it.
        _context = context;
        using var noFlow = ExecutionContext.IsFlowSuppressed() ? default(AsyncFlowControl?) : ExecutionContext.SuppressFlow();
        _timer = new(static watch => (((WeakReference)watch!).Target as MessageLoopWatch)?.Look(), new WeakReference(this), Interval, Interval);
    }

    /// <summary>Call it on the context's own thread.</summary>
    public static void Begin(SynchronizationContext context) => (t_own ??= new(context))._context = context;

    public void Dispose() => _timer.Dispose();

    private void Look()
    {
        if (_thread is { Depth: 0, IsPaused: false } || _hasWarned || Interlocked.Exchange(ref _isPosted, true))
        {
            return;
        }

        try
        {
            _context.Post(_ => Receive(), null);
        }
        catch (Exception)
        {
            // The UI has shut down.
            Dispose();
        }
    }

    private void Receive()
    {
        if (ThreadState.Current == _thread)
        {
            if (_thread is { Depth: > 0, Ambient: { } scope })
            {
                Warn(scope, scope.Holder, "await this.OutsideAsync(() => ...)");
            }
            else if (_thread is { IsPaused: true, ScopeToNotify: { } waiting })
            {
                Warn(waiting, "a listener or the handler of a store's event", "_ = store.OutsideAsync(() => ...)");
            }
        }

        _isPosted = false;
    }

    private void Warn(StoreScope scope, string place, string remedy)
    {
        _hasWarned = true;
        _thread.Defer(() => _hasWarned = false);
        var message = $"A message loop, such as a modal dialog's, is running inside {place}. " +
            $"Bindings, commands and other actions are frozen until it ends. Open it with {remedy}.";
        scope.WarnOfHolder(StoreWarningKind.MessageLoop, message);
    }
}
