namespace StateStore;

/// <summary>Something that runs a function and depends on what the function read.</summary>
internal abstract class Observer(ScopeMember home, SourceKind kind) : Source(home, kind), IScopeMessage
{
    public Edge? FirstInput;
    public long RunStamp;

    /// <summary>Whether its inputs list it as a subscriber.</summary>
    public bool IsObserved;

    /// <summary>An input may have changed. Whether one did is decided later, by comparing versions.</summary>
    public bool IsSuspect;

    /// <summary>Everything downstream has been marked, or the reaction is queued, so marking can stop here.</summary>
    public bool IsMarked;

    /// <summary>It depends on another scope, however indirectly. Marks from there arrive late, so their absence proves nothing.</summary>
    public bool ReadsOtherScopes;

    /// <summary>Whether its function is forbidden to write state.</summary>
    public virtual bool IsPure => true;

    /// <summary>How error messages refer to it.</summary>
    public abstract string Description { get; }

    /// <summary>Walks the whole list of inputs.</summary>
    public Edge? LastInput
    {
        get
        {
            var last = FirstInput;
            while (last?.NextInput is { } next)
            {
                last = next;
            }

            return last;
        }
    }

    /// <summary>The lists of inputs that it has besides <see cref="FirstInput"/>.</summary>
    public virtual Edge?[] InputsOfParts => [];

    public virtual Edge NewEdge(Source source) => new(source, this);

    /// <summary>A mark is coming through a <see cref="PartEdge"/>. Only the gate of that edge's source is sure to be held.</summary>
    public virtual void OnPartMarked(int part, ThreadState thread)
    {
    }

    /// <inheritdoc cref="Evaluation.Track"/>
    /// <remarks>It must be the thread's reader.</remarks>
    public void Track(Source source, ThreadState thread)
    {
        Debug.Assert(thread.Reader == this, "Only the innermost evaluation reads.");
        Evaluation.Of(thread).Track(source, thread);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteScopeOf(Source input)
    {
        if ((input.Home != Home && input.Home.Scope != Home.Scope)
            || (input.Kind == SourceKind.Selector && Unsafe.As<Observer>(input).ReadsOtherScopes))
        {
            ReadsOtherScopes = true;
        }
    }

    /// <summary>The edges by which it depends on anything, depth first. A selector's inputs come once.</summary>
    /// <param name="throughSelectors">Whether to go on to the inputs of selectors.</param>
    /// <param name="beforeEntering">Gets the home of each such selector first.</param>
    public IEnumerable<(Edge Edge, int Depth)> Inputs(bool throughSelectors = true, Action<ScopeMember>? beforeEntering = null)
    {
        HashSet<Source> seen = [this];
        Stack<(Edge? Edge, int Depth)> open = new([(FirstInput, 0)]);
        while (open.TryPop(out var next))
        {
            if (next is not ({ } edge, var depth))
            {
                continue;
            }

            yield return (edge, depth);
            open.Push((edge.NextInput, depth));
            if (throughSelectors && edge.Source is Selector selector && seen.Add(selector))
            {
                beforeEntering?.Invoke(selector.Home);
                for (var (parts, i) = (selector.InputsOfParts, selector.InputsOfParts.Length - 1); i >= 0; i--)
                {
                    open.Push((parts[i], depth + 1));
                }

                open.Push((selector.FirstInput, depth + 1));
            }
        }
    }

    /// <summary>A mark from another scope.</summary>
    void IScopeMessage.Receive(ThreadState thread) => Marking.MarkHeld(this, thread);
}
