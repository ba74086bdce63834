using System.Runtime.CompilerServices;

namespace StateStore.Blazor;

/// <summary>The components of one renderer that wait to render. They render together, outermost first, so the screen changes in one step.</summary>
internal sealed class RenderQueue(Dispatcher dispatcher)
{
    private static readonly ConditionalWeakTable<Dispatcher, RenderQueue> ByDispatcher = [];

    private readonly HashSet<RenderTracker> _waiting = [];
    private Anchor? _probe;
    private bool _isScheduled;
    private bool _hasOwnWrites;

    /// <summary>Raised on the dispatcher as <see cref="IsInteractive"/> turns true.</summary>
    public event Action? BecameInteractive;

    public Dispatcher Dispatcher => dispatcher;

    /// <summary>Whether a render has been seen to reach a screen.</summary>
    public bool IsInteractive { get; private set; }

    public bool HasProbe => _probe is not null;

    /// <summary>Null if renders need no time between them.</summary>
    public RenderPace? Pace { get; set; }

    public static RenderQueue Of(Dispatcher dispatcher) => ByDispatcher.GetOrAdd(dispatcher, static dispatcher => new(dispatcher));

    /// <returns>Whether the anchor should render once, to find out <see cref="IsInteractive"/>.</returns>
    public bool NeedsProbe(Anchor anchor) => !IsInteractive && Interlocked.CompareExchange(ref _probe, anchor, null) is null;

    public void OnInteractive()
    {
        IsInteractive = true;
        Interlocked.Exchange(ref BecameInteractive, null)?.Invoke();
    }

    public void OnRemoved(Anchor anchor) => _probe = _probe == anchor ? null : _probe;

    /// <summary>Can be called from any thread.</summary>
    /// <param name="component">The component to render.</param>
    /// <param name="isFromRender">Whether it is a render that has brought this about.</param>
    public void Add(RenderTracker component, bool isFromRender = false)
    {
        lock (_waiting)
        {
            _waiting.Add(component);
        }

        if (!isFromRender && dispatcher.CheckAccess())
        {
            _hasOwnWrites = true;
        }

        // By then the other components that this write concerns are waiting too, and nobody who awaits the write has gone on yet.
        var context = component.Anchor?.Context;
        ReadTracker.AfterListeners(() => Schedule(context));
    }

    /// <summary>Renders the component and all that are waiting, or leaves that to <see cref="Add"/> if this is not the dispatcher.</summary>
    public void RenderNow(RenderTracker component)
    {
        if (!dispatcher.CheckAccess())
        {
            Add(component);
            return;
        }

        lock (_waiting)
        {
            _waiting.Add(component);
        }

        Flush();
    }

    /// <summary>
    /// Called during a render, so that what an event handler changed shows in the batch of that event.
    /// Other threads' writes don't count, or a busy writer could keep the batch from ending.
    /// </summary>
    public void JoinBatch()
    {
        if (_hasOwnWrites && dispatcher.CheckAccess())
        {
            TakeDue(static component => !component.IsRetrying).ForEach(component => component.RenderFromQueue());
        }
    }

    private static void RenderInOneBatch(List<RenderTracker> components)
    {
        var hasRun = false;

        // Renders asked for during a render join its batch. If this one has to wait, a batch is open already.
        if (components.Count > 1)
        {
            components[0].Anchor!.Render(_ => RenderEach());
        }

        RenderEach();

        void RenderEach()
        {
            if (!hasRun)
            {
                hasRun = true;
                components.ForEach(component => component.RenderFromQueue());
            }
        }
    }

    private void Schedule(ExecutionContext? context)
    {
        if (!IsInteractive)
        {
            // Static rendering sends the HTML as soon as nothing is pending, and would not wait for a later tick.
            Dispatch(context);
        }
        else if (!Interlocked.Exchange(ref _isScheduled, true) && Pace?.TryDelay(() => Dispatch(context)) != true)
        {
            // An idle dispatcher would render on the writer's thread, once for every write.
            ThreadPool.UnsafeQueueUserWorkItem(Dispatch, context, preferLocal: false);
        }
    }

    private void Dispatch(ExecutionContext? context) => UserContext.Run(context, () => dispatcher.InvokeAsync(() =>
    {
        Pace?.OnRender();
        Interlocked.Exchange(ref _isScheduled, false);
        Flush();
    }));

    private void Flush() => RenderInOneBatch(TakeDue(static _ => true));

    private List<RenderTracker> TakeDue(Predicate<RenderTracker> isTaken)
    {
        List<RenderTracker> due;
        _hasOwnWrites = false;
        lock (_waiting)
        {
            due = [.. _waiting.Where(component => isTaken(component) && component.NeedsRender)];
            _waiting.RemoveWhere(isTaken);
        }

        due.Sort(static (left, right) => left.Order.CompareTo(right.Order));
        return due;
    }
}
