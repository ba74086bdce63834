namespace StateStore.Blazor;

/// <summary>
/// Keeps one component up to date. It tracks what the component read in its last render, and what other components have read
/// since then through what it gave them, and has it rendered when any of that changes.
/// </summary>
internal abstract partial class RenderTracker
{
    private const int MaxRounds = 20;

    private static long s_created;

    // Zero outside renders. Otherwise one more than the number of renders whose writes led to the present one.
    [ThreadStatic]
    private static int t_round;

    private volatile ReadTracker? _reads;
    private volatile bool _isRenderWanted;
    private Handouts? _handouts;
    private int _round;
    private bool _hasChanged;

    /// <summary>Lower than that of every component inside this one.</summary>
    public long Order { get; } = Interlocked.Increment(ref s_created);

    /// <summary>Null until the component has read something, and after its removal.</summary>
    public ReadTracker? Reads => _reads;

    public bool NeedsRender => _anchor is not null && (_isRenderWanted || _reads is { IsStale: true });

    /// <summary>Whether its last render failed, and is to be tried again once the present batch has ended.</summary>
    public bool IsRetrying { get; private set; }

    public abstract ComponentBase Component { get; }

    /// <summary>Null if the container has no store scopes.</summary>
    public abstract ComponentScope? Page { get; }

    /// <summary>The scope that the component's listeners belong to.</summary>
    public abstract StoreScope Scope { get; }

    /// <summary>The innermost scope that the component has to do with.</summary>
    public virtual StoreScope InnermostScope => Scope;

    protected Handouts Handouts => _handouts ??= new(this);

    public ReadTracker EnsureReads() => _reads ??= new(Scope, OnStale, $"the render of {Component.GetType().Name}");

    /// <summary>Has the component rendered soon, along with the others that are waiting. It can be called from any thread.</summary>
    public void RequestRender()
    {
        _isRenderWanted = true;
        ScheduleRender();
    }

    /// <summary>Renders the component and all that are waiting.</summary>
    /// <returns>False if it is not on the page.</returns>
    public bool TryRenderNow()
    {
        if (_anchor is not { Queue: var queue })
        {
            return false;
        }

        _isRenderWanted = true;
        queue.RenderNow(this);
        return true;
    }

    /// <summary>Waits for the next change, without a render for the last one.</summary>
    public void Rearm()
    {
        _hasChanged |= _reads is { IsStale: true };
        _isRenderWanted = false;
        _reads?.Rearm();
    }

    public void RenderFromQueue()
    {
        try
        {
            if (_round < MaxRounds)
            {
                AskBlazorToRender();
            }
            else
            {
                EndLoop();
            }
        }
        catch (Exception error)
        {
            Fail(error);
        }
    }

    /// <summary>Runs content that the component gave to another, as part of that one's render.</summary>
    public void RenderContent(RenderTreeBuilder builder, RenderFragment content)
    {
        // If that one tracks its reads, it can show a change without the help of this one.
        if (t_round > 0 || ReadTracker.Current is not null || HasLeft)
        {
            content(builder);
            return;
        }

        var start = RenderTreeFrames.CountOf(builder);
        try
        {
            Build(new(this, builder, content, start), isAddition: true);
        }
        catch (ScopeDeadlockException)
        {
            // The render began inside an action, whose gates it can't give up.
            RenderTreeFrames.Rewind(builder, start);
            RetryAfterOuterComponents();
        }

        if (!_hasOwnAnchor && NeedsAnchor)
        {
            Anchor.AddTo(builder, this);
        }
    }

    /// <summary>Sends the error to the nearest error boundary.</summary>
    public abstract void Fail(Exception error);

    /// <summary>Runs the component's own render, whose reads replace all earlier ones.</summary>
    protected void Render(RenderTreeBuilder builder, RenderFragment content)
    {
        // A row may fail because its item is gone, just before its list removes it.
        var mayBeLeaving = (_hasChanged || _reads is { IsStale: true }) && !IsRetrying;
        _isRenderWanted = IsRetrying = _hasChanged = false;
        _handouts?.BeginRender();
        var start = RenderTreeFrames.CountOf(builder);
        try
        {
            Build(new(this, builder, content, start), isAddition: false);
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
            throw;
        }
    }

    protected abstract void AskBlazorToRender();

    /// <summary>Calls <see cref="Piece.Run"/>, and tracks what that reads.</summary>
    protected abstract void Track(in Piece piece, bool isAddition);

    protected virtual void StopTracking()
    {
        _handouts = null;
        Interlocked.Exchange(ref _reads, null)?.Dispose();
    }

    private void Build(in Piece piece, bool isAddition)
    {
        ref var round = ref t_round;
        var outerRound = round;
        (round, _round) = (_round + 1, 0);
        try
        {
            Track(piece, isAddition);
        }
        finally
        {
            round = outerRound;
        }

        RenderTreeFrames.ReplaceParameters(piece.Builder, piece.Start, this, static (tracker, value, child) => tracker.Handouts.Track(value, child));
    }

    private void OnStale()
    {
        _round = t_round;
        ScheduleRender();
    }

    private void ScheduleRender() => _anchor?.Queue.Add(this, isFromRender: t_round > 0);

    private void EndLoop()
    {
        _round = 0;
        Rearm();
        Scope.ReportInBackground(new InvalidOperationException(
            $"{Component.GetType().Name} has rendered again and again, because markup keeps changing state that markup reads. " +
            "It now waits for another change. Move the write to an event handler or an action."));
    }

    private void RetryAfterOuterComponents()
    {
        // The writer's thread may not have told them yet.
        for (var scope = Scope; scope is not null; scope = scope.Parent)
        {
            ThreadState.Current.Notify(scope);
        }

        IsRetrying = true;
        EnsureReads();
        RequestRender();
    }

    /// <summary>A component's markup, or content that it gave to another, and where that goes.</summary>
    protected readonly record struct Piece(RenderTracker Tracker, RenderTreeBuilder Builder, RenderFragment Content, int Start)
    {
        public void Run()
        {
            // After giving way in a deadlock, this runs again.
            RenderTreeFrames.Rewind(Builder, Start);
            Content(Builder);
        }
    }
}
