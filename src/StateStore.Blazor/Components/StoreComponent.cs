namespace StateStore.Blazor;

/// <summary>
/// A component that renders again when state that it read while rendering changes, in child content and templates too.
/// Its lifecycle is that of <see cref="ComponentBase"/>, and it cleans up after itself whatever it overrides or implements.
/// </summary>
[SuppressMessage("ApiDesign", "RS0022", Justification = "The base class seals its only protected members.")]
public abstract partial class StoreComponent : StoreComponentBase, IHandleEvent, IDisposable
{
    private static long s_created;

    private RenderTracker? _tracker;
    private volatile Anchor? _anchor;
    private volatile bool _isRenderWanted;
    private volatile bool _isRemoved;
    private bool _isRetrying;

    /// <summary>Lower than that of every component inside this one.</summary>
    internal long Order { get; } = Interlocked.Increment(ref s_created);

    /// <summary>Null before the first render and after removal.</summary>
    internal Anchor? Anchor => _anchor;

    internal ReadTracker? Reads => _tracker?.Reads;

    internal bool NeedsRender => _anchor is not null && (_isRenderWanted || Reads is { IsStale: true });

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

    /// <summary>Has the component rendered soon, along with the others that are waiting. It can be called from any thread.</summary>
    internal void RequestRender()
    {
        _isRenderWanted = true;
        ScheduleRender();
    }

    internal void ScheduleRender() => _anchor?.Queue.Add(this);

    internal void RenderFromQueue()
    {
        try
        {
            base.StateHasChanged();
        }
        catch (Exception error)
        {
            Fail(error);
        }
    }

    /// <summary>Called after each render.</summary>
    /// <returns>What prerendering must wait for.</returns>
    internal Task OnAnchored(Anchor anchor)
    {
        if (_anchor is null)
        {
            // The fence keeps a change on another thread from finding no anchor while this finds no change.
            Interlocked.Exchange(ref _anchor, anchor);
            if (NeedsRender)
            {
                ScheduleRender();
            }
        }

        return Interlocked.Exchange(ref _initializing, Task.CompletedTask);
    }

    internal void OnRemoved()
    {
        (_isRemoved, _anchor) = (true, null);
        StopTracking();
        StopWatching();
        ReleaseStores();
    }

    /// <summary>
    /// Lets reads inside templates whose context is a <typeparamref name="T"/> be tracked one by one. That is automatic for Blazor's own context
    /// types and the items of tracked collections. A template of any other type makes its component render after every change in its scopes.
    /// </summary>
    protected static void TrackTemplatesOf<T>() => Templates.Add<T>();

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
        if (ShouldRender())
        {
            return true;
        }

        _isRenderWanted = false;
        Reads?.Rearm();
        return false;
    }

    private protected sealed override void Render(RenderTreeBuilder builder)
    {
        InitializeNewStores();

        // A row may fail because its item is gone, just before its list removes it.
        var mayBeLeaving = Reads is { IsStale: true } && !_isRetrying;
        _isRenderWanted = _isRetrying = false;
        builder.OpenRegion(0);
        var start = RenderTreeFrames.CountOf(builder);
        try
        {
            (_tracker ??= new(this, Scope)).Render(builder, BuildRenderTree);
        }
        catch (Exception error) when (error is ScopeDeadlockException || mayBeLeaving)
        {
            RenderTreeFrames.Rewind(builder, start);
            RetryAfterOuterComponents();
        }
        catch when (_anchor is null)
        {
            // It will never have an anchor to do this.
            StopTracking();
            StopWatching();
            throw;
        }

        builder.CloseRegion();
        builder.OpenComponent<Anchor>(1);
        builder.AddComponentParameter(2, Anchor.OwnerParameter, this);
        builder.CloseComponent();
    }

    private void RetryAfterOuterComponents()
    {
        // The writer's thread may not have told them yet.
        for (var scope = Scope; scope is not null; scope = scope.Parent)
        {
            ThreadState.Current.Notify(scope);
        }

        _isRetrying = true;
        RequestRender();
    }

    private void RenderNow()
    {
        if (_anchor is not { Queue: var queue })
        {
            base.StateHasChanged();
            return;
        }

        _isRenderWanted = true;
        queue.RenderNow(this);
    }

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

    private void StopTracking() => Interlocked.Exchange(ref _tracker, null)?.Dispose();

    /// <summary>Sends the error to the nearest error boundary.</summary>
    private void Fail(Exception error) => UserContext.Run(_anchor?.Context, () => InvokeAsync(() =>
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
