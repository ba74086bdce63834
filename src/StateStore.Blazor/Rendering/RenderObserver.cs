namespace StateStore.Blazor;

/// <summary>
/// Depends on what one component read in its last render, and on what other components have read since then
/// by running the content it gave them.
/// </summary>
internal sealed class RenderObserver(StoreComponent owner, StoreScope scope) : Reaction(scope.Home)
{
    private HashSet<Source>? _laterInputs;

    // Where the next addition goes, once one has had to find out.
    private Edge? _lastInput;
    private volatile bool _isStale;

    public override string Description => $"the render of {owner.GetType().Name}";

    /// <summary>Whether something that is on the screen has changed.</summary>
    public bool IsStale => _isStale;

    public override bool Prepare(ThreadState thread) => !_isStale && (_isStale = DeepRecursion.InputsChanged(this, thread));

    public override void Invoke(ThreadState thread) => owner.ScheduleRender();

    // A render is no part of a loop of listeners, and the screen must show where the loop stopped.
    public override void Skip(ThreadState thread) => Invoke(thread);

    /// <summary>Runs the component's own render, whose reads replace all earlier ones.</summary>
    public void Render(RenderTreeBuilder builder, RenderFragment content) => Build(builder, content, isAddition: false);

    /// <summary>Runs content that the component gave to another, as part of that one's render.</summary>
    public void RenderContent(RenderTreeBuilder builder, RenderFragment content)
    {
        if (ThreadState.Current.Reader is RenderObserver)
        {
            // That one tracks its reads, and can show a change without the help of this one.
            content(builder);
            return;
        }

        var start = RenderTreeFrames.CountOf(builder);
        try
        {
            Build(builder, content, isAddition: true);
        }
        catch (ScopeDeadlockException)
        {
            // The render began inside an action, whose gates it can't give up.
            RenderTreeFrames.Rewind(builder, start);
            owner.RequestRender();
        }
    }

    /// <summary>The component declined to render. The next change asks it again.</summary>
    public void SkipRender() => Operation.Read(Home, this, static (observer, thread) =>
    {
        Validation.RefreshInputs(observer, thread);
        return observer._isStale = false;
    });

    public void DependOn(CollectionNode collection) => Evaluate(isAddition: true, () => collection.BeginRead().Dispose());

    /// <summary>For reads that can't be seen: depends on every change in the scopes that the component has to do with.</summary>
    public void DependOnEverything() => Evaluate(isAddition: true, () =>
    {
        HashSet<StoreScope> scopes = [StoreScope.Default, owner.LocalScope ?? scope, .. HomesRead(throughSelectors: false).Select(home => home.Scope)];
        foreach (var nearest in scopes)
        {
            for (var each = nearest; each is not null; each = each.Parent)
            {
                AnyChange.Track(each, this, ThreadState.Current);
            }
        }
    });

    /// <summary>The stores and collections that were read.</summary>
    public HashSet<ScopeMember> HomesRead(bool throughSelectors) => Operation.Read(Home, this, (start, thread) =>
    {
        HashSet<ScopeMember> homes = [];
        HashSet<Observer> seen = [];
        Stack<Observer> readers = new([start]);
        while (readers.TryPop(out var reader))
        {
            thread.Retain(reader.Home);
            for (var edge = reader.FirstInput; edge is not null; edge = edge.NextInput)
            {
                homes.Add(edge.Source.Home);
                if (throughSelectors && edge.Source is Selector selector && seen.Add(selector))
                {
                    readers.Push(selector);
                }
            }
        }

        return homes;
    });

    protected override void OnDetached(ThreadState thread) => _lastInput = null;

    private void Build(RenderTreeBuilder builder, RenderFragment content, bool isAddition)
    {
        var start = RenderTreeFrames.CountOf(builder);
        Evaluate(isAddition, () =>
        {
            // After giving way in a deadlock, this runs again.
            RenderTreeFrames.Rewind(builder, start);
            content(builder);
        });
        RenderTreeFrames.TrackParameters(builder, start, this);
    }

    private void Evaluate(bool isAddition, Action read) =>
        Operation.Read(Home, (observer: this, isAddition, read), static (run, thread) => run.observer.EvaluateHeld(run.isAddition, run.read, thread));

    private NoResult EvaluateHeld(bool isAddition, Action read, ThreadState thread)
    {
        var kept = _lastInput = isAddition ? _lastInput ?? LastInput : null;
        if (!isAddition)
        {
            _isStale = false;
            _laterInputs?.Clear();
        }

        Evaluation.Begin(out var evaluation, this, thread);
        try
        {
            evaluation.Inputs = new(this, after: kept);
            ReadAndKeepNewInputs(read, isAddition, ref evaluation.Inputs, thread);
            thread.ThrowIfInterrupted();
            return default;
        }
        finally
        {
            evaluation.End(thread);
        }
    }

    private void ReadAndKeepNewInputs(Action read, bool isAddition, ref InputCursor inputs, ThreadState thread)
    {
        try
        {
            read();
        }
        catch when (thread.Interruption is not null)
        {
            // The markup may have wrapped it in an exception of its own. The caller throws it as it was.
        }
        finally
        {
            if (isAddition && thread.Interruption is null)
            {
                LeaveRepeatsUnread();
                inputs = new(this, after: _lastInput);
            }

            ListIfReadingOtherScopes();
        }
    }

    // A child may run the same content any number of times. Inputs that it added before go to the end, where the evaluation drops them.
    private void LeaveRepeatsUnread()
    {
        Edge? repeats = null;
        for (var edge = _lastInput is null ? FirstInput : _lastInput.NextInput; edge is not null;)
        {
            var next = edge.NextInput;
            if ((_laterInputs ??= []).Add(edge.Source))
            {
                Append(edge);
                _lastInput = edge;
            }
            else
            {
                (edge.NextInput, repeats) = (repeats, edge);
            }

            edge = next;
        }

        Append(repeats);

        void Append(Edge? edge) => (_lastInput is null ? ref FirstInput : ref _lastInput.NextInput) = edge;
    }
}
