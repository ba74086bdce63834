using System.Runtime.CompilerServices;

namespace StateStore.Blazor;

/// <summary>The components of one renderer that wait to render. They render together, outermost first, so the screen changes in one step.</summary>
internal sealed class RenderQueue(Dispatcher dispatcher)
{
    private static readonly ConditionalWeakTable<Dispatcher, RenderQueue> ByDispatcher = [];

    private readonly HashSet<StoreComponent> _waiting = [];
    private bool _isScheduled;
    private bool _isProbed;

    /// <summary>Whether a render has been seen to reach a screen.</summary>
    public bool IsInteractive { get; set; }

    public static RenderQueue Of(Dispatcher dispatcher) => ByDispatcher.GetOrAdd(dispatcher, static dispatcher => new(dispatcher));

    /// <returns>Whether the caller should render once, to find out <see cref="IsInteractive"/>.</returns>
    public bool TakeProbe() => !Interlocked.Exchange(ref _isProbed, true);

    /// <summary>Can be called from any thread.</summary>
    public void Add(StoreComponent component)
    {
        lock (_waiting)
        {
            _waiting.Add(component);
        }

        // By then the other components that this write concerns are waiting too, and nobody who awaits the write has gone on yet.
        var context = component.Anchor?.Context;
        ReadTracker.AfterListeners(() => Schedule(context));
    }

    /// <summary>Renders the component and all that are waiting, or leaves that to <see cref="Add"/> if this is not the dispatcher.</summary>
    public void RenderNow(StoreComponent component)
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

    private static void RenderInOneBatch(List<StoreComponent> components)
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
        else if (!Interlocked.Exchange(ref _isScheduled, true))
        {
            // An idle dispatcher would render on the writer's thread, once for every write.
            ThreadPool.UnsafeQueueUserWorkItem(Dispatch, context, preferLocal: false);
        }
    }

    private void Dispatch(ExecutionContext? context) => UserContext.Run(context, () => dispatcher.InvokeAsync(() =>
    {
        Interlocked.Exchange(ref _isScheduled, false);
        Flush();
    }));

    private void Flush()
    {
        List<StoreComponent> due;
        lock (_waiting)
        {
            due = [.. _waiting.Where(component => component.NeedsRender)];
            _waiting.Clear();
        }

        due.Sort(static (left, right) => left.Order.CompareTo(right.Order));
        RenderInOneBatch(due);
    }
}
