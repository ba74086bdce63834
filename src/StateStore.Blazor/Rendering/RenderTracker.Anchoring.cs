namespace StateStore.Blazor;

// Knowing whether the component is on the page, and having prerendering wait for its stores.
internal abstract partial class RenderTracker
{
    private volatile Anchor? _anchor;
    private Task? _initializing;
    private int _anchorCount;
    private bool _hasOwnAnchor;

    /// <summary>The newest of its anchors. Null while it has none.</summary>
    public Anchor? Anchor => _anchor;

    private bool HasLeft => _hasOwnAnchor && _anchorCount == 0;

    private bool NeedsAnchor => _reads is not null || _initializing is not null;

    /// <summary>Called after each render that has an anchor.</summary>
    /// <returns>What prerendering must wait for.</returns>
    public Task OnAnchored(Anchor anchor, bool isNew)
    {
        if (isNew)
        {
            _anchorCount++;
            Page?.OnAnchored(anchor);

            // The fence keeps a change on another thread from finding no anchor while this finds no change.
            if (Interlocked.Exchange(ref _anchor, anchor) is null && NeedsRender)
            {
                ScheduleRender();
            }
        }

        return Interlocked.Exchange(ref _initializing, null) ?? Task.CompletedTask;
    }

    public void OnAnchorRemoved()
    {
        if (--_anchorCount == 0)
        {
            OnRemoved();
        }
    }

    /// <summary>Lets go of all that could keep the component alive.</summary>
    public virtual void OnRemoved()
    {
        _anchor = null;
        StopTracking();
    }

    /// <summary>Has prerendering wait for initializers.</summary>
    /// <returns>Whether there is now more to wait for.</returns>
    public bool WaitFor(Task? initializing)
    {
        if (initializing is not { IsCompleted: false })
        {
            return false;
        }

        _initializing = _initializing is null ? initializing : Task.WhenAll(_initializing, initializing);
        return true;
    }

    /// <summary>Ends the component's own render. Once it has had an anchor there, it keeps it.</summary>
    protected void AddAnchorIfNeeded(RenderTreeBuilder builder, bool isWanted)
    {
        if (isWanted || _hasOwnAnchor || NeedsAnchor)
        {
            _hasOwnAnchor = true;
            Anchor.AddTo(builder, this);
        }
    }
}
