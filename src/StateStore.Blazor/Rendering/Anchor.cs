namespace StateStore.Blazor;

/// <summary>
/// An empty child at the end of a component that follows state. Blazor disposes it with its owner, whatever disposal interface
/// the owner has or lacks.
/// </summary>
internal sealed class Anchor : IComponent, IHandleAfterRender, IDisposable
{
    private const string OwnerParameter = "Owner";

    // The highest that Blazor's diff allows, so that it matches the frames before the anchor as it would without it.
    private const int Sequence = int.MaxValue - 1;

    private RenderHandle _handle;
    private RenderTracker? _owner;

    public RenderQueue Queue { get; private set; } = null!;

    /// <summary>That of the owner's last render. See <see cref="UserContext"/>.</summary>
    public ExecutionContext? Context { get; private set; }

    public static void AddTo(RenderTreeBuilder builder, RenderTracker owner)
    {
        builder.OpenComponent<Anchor>(Sequence);
        builder.AddComponentParameter(Sequence, OwnerParameter, owner);
        builder.CloseComponent();
    }

    public void Attach(RenderHandle renderHandle)
    {
        _handle = renderHandle;
        Queue = RenderQueue.Of(renderHandle.Dispatcher);
    }

    public Task SetParametersAsync(ParameterView parameters)
    {
        Context = ExecutionContext.Capture();
        if (Queue.NeedsProbe(this))
        {
            Render(static _ => { });
        }

        // One in a layout's body gets another owner with each page.
        var (previous, owner) = (_owner, parameters.GetValueOrDefault<RenderTracker>(OwnerParameter)!);
        _owner = owner;
        if (previous != owner)
        {
            previous?.OnAnchorRemoved();
        }

        return owner.OnAnchored(this, isNew: previous != owner);
    }

    public void Render(RenderFragment fragment) => _handle.Render(fragment);

    // Blazor never calls this in static rendering.
    public Task OnAfterRenderAsync()
    {
        Queue.OnInteractive();
        return Task.CompletedTask;
    }

    public void Dispose()
    {
        Queue.OnRemoved(this);
        Interlocked.Exchange(ref _owner, null)?.OnAnchorRemoved();
    }
}
