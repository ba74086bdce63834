namespace StateStore.Blazor;

/// <summary>
/// A component that renders again when state that it read while rendering changes, in child content and templates too.
/// Its lifecycle is that of <see cref="ComponentBase"/>, and it lets go of its stores when it is removed, even if you implement <see cref="IDisposable"/> yourself.
/// </summary>
/// <remarks>
/// If a component with a <c>Dispose</c> of its own fails before it has rendered, its local stores and watchers may last as long as the scope around it.
/// Errors of a local store's listeners go to the nearest error boundary.
/// </remarks>
[SuppressMessage("ApiDesign", "RS0022", Justification = "The base class seals its only protected members.")]
public abstract partial class StoreComponent : StoreComponentBase, IHandleEvent, IDisposable
{
    private readonly Tracker _tracker;
    private volatile bool _isRemoved;

    /// <summary>Creates the component.</summary>
    protected StoreComponent()
    {
        _tracker = new(this);
        if (NamedTemplates.AreWaiting)
        {
            // The call came from a static constructor, which runs for the first instance only.
            NamedTemplates.MoveTo(Wrappers.Of(GetType()));
        }
    }

    internal ReadTracker? Reads => _tracker.Reads;

    Task IHandleEvent.HandleEventAsync(EventCallbackWorkItem item, object? arg)
    {
        var handling = item.InvokeAsync(arg);
        var isOver = handling.IsCompletedSuccessfully || handling.IsCanceled;
        StateHasChanged();
        return isOver ? Task.CompletedTask : RenderAfterAsync(handling);
    }

    // The anchor does this too. Only this covers a component that is removed before it has rendered.
    [SuppressMessage("Usage", "CA1816", Justification = "A derived class that has anything to dispose implements the interface itself.")]
    void IDisposable.Dispose() => OnRemoved();

    internal void OnRemoved() => _tracker.OnRemoved();

    /// <summary>
    /// Lets reads inside this component's templates whose context is a <typeparamref name="T"/> be tracked one by one. Call it in <c>OnInitialized</c>.
    /// That is automatic for Blazor's own context types and the items of tracked collections. A template of any other type makes its component
    /// render after every change in its scopes, unless the app calls <c>TrackAllComponents</c>.
    /// </summary>
    /// <remarks>Without either, such a template may show another thread's unfinished transaction, and misses a store of an unrelated scope that only it reads.</remarks>
    protected static void TrackTemplatesOf<T>() => NamedTemplates.Add<T>();

    /// <inheritdoc cref="ComponentBase.BuildRenderTree"/>
    protected new virtual void BuildRenderTree(RenderTreeBuilder builder)
    {
    }

    /// <inheritdoc cref="ComponentBase.ShouldRender"/>
    protected new virtual bool ShouldRender() => true;

    /// <summary>Renders the component again, for a change that is not in a store. Inside an action it waits for the transaction to end.</summary>
    protected new void StateHasChanged() => ThreadState.Current.RunOutsideGates(RenderNow);

    private protected sealed override bool AllowsRender()
    {
        _tracker.ClaimNamedTemplates();
        if (ShouldRender())
        {
            return true;
        }

        _tracker.Rearm();
        return false;
    }

    private protected sealed override void Render(RenderTreeBuilder builder)
    {
        InitializeNewStores();
        _tracker.Render(builder);
    }

    private void RenderNow()
    {
        if (!_tracker.TryRenderNow())
        {
            AskBlazorToRender();
        }
    }

    private void AskBlazorToRender() => base.StateHasChanged();

    private async Task RenderAfterAsync(Task handling)
    {
        try
        {
            await handling;
        }
        catch when (handling.IsCanceled)
        {
            return;
        }

        StateHasChanged();
    }

    /// <summary>Sends the error to the nearest error boundary.</summary>
    private void Fail(Exception error) => UserContext.Run(_tracker.Anchor?.Context, () => InvokeAsync(() =>
    {
        if (_isRemoved)
        {
            Scope.ReportInBackground(error);
        }
        else
        {
            _ = DispatchExceptionAsync(error);
        }
    }));
}
