namespace StateStore;

/// <summary>
/// Notices a UI thread that handles messages inside a transaction, where its bindings and commands are frozen.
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
        _hasWarned &= _thread.Depth > 0;
        if (_thread.Depth == 0 || _hasWarned || Interlocked.Exchange(ref _isPosted, true))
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
        if (ThreadState.Current == _thread && _thread is { Depth: > 0, Ambient: { } scope })
        {
            _hasWarned = true;
            var message = $"A message loop, such as a modal dialog's, is running inside {scope.Holder}. " +
                "Bindings, commands and other actions are frozen until it ends. Open it with await this.OutsideAsync(() => ...).";
            scope.WarnOfHolder(StoreWarningKind.MessageLoop, message);
        }

        _isPosted = false;
    }
}
