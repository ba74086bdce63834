namespace StateStore.Blazor;

/// <summary>
/// An empty child at the end of every <see cref="StoreComponent"/>. Blazor disposes it with its owner, which a derived class can't
/// prevent by implementing a disposal interface of its own.
/// </summary>
internal sealed class Anchor : IComponent, IHandleAfterRender, IDisposable
{
    public const string OwnerParameter = "Owner";

    private RenderHandle _handle;
    private StoreComponent? _owner;

    public RenderQueue Queue { get; private set; } = null!;

    /// <summary>That of the owner's last render. See <see cref="UserContext"/>.</summary>
    public ExecutionContext? Context { get; private set; }

    public void Attach(RenderHandle renderHandle)
    {
        _handle = renderHandle;
        Queue = RenderQueue.Of(renderHandle.Dispatcher);
        if (Queue.TakeProbe())
        {
            Render(static _ => { });
        }
    }

    public Task SetParametersAsync(ParameterView parameters)
    {
        Context = ExecutionContext.Capture();
        _owner ??= parameters.GetValueOrDefault<StoreComponent>(OwnerParameter)!;
        return _owner.OnAnchored(this);
    }

    public void Render(RenderFragment fragment) => _handle.Render(fragment);

    // Blazor never calls this in static rendering.
    public Task OnAfterRenderAsync()
    {
        Queue.IsInteractive = true;
        return Task.CompletedTask;
    }

    public void Dispose() => _owner?.OnRemoved();
}
