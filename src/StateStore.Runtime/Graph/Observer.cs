namespace StateStore;

/// <summary>Something that runs a function and depends on what the function read.</summary>
internal abstract class Observer(ScopeMember home, SourceKind kind) : Source(home, kind), IScopeMessage
{
    public Edge? FirstInput;

    /// <summary>During a run, the last input read so far. The edges after it are left from the run before.</summary>
    public Edge? LastInput;
    public long RunStamp;

    /// <summary>Whether its inputs list it as a subscriber.</summary>
    public bool IsObserved;

    /// <summary>An input may have changed. Whether one did is decided later, by comparing versions.</summary>
    public bool IsSuspect;

    /// <summary>Everything downstream has been marked, or the reaction is queued, so marking can stop here.</summary>
    public bool IsMarked;

    /// <summary>It depends on another scope, however indirectly. Marks from there arrive late, so their absence proves nothing.</summary>
    public bool ReadsOtherScopes;

    /// <summary>Reads don't count as inputs for now.</summary>
    public bool IsUntracked;

    /// <summary>Whether its function is forbidden to write state.</summary>
    public virtual bool IsPure => true;

    /// <summary>How error messages refer to it.</summary>
    public abstract string Description { get; }

    /// <summary>Records that the running function read the source, which must be up to date and held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Track(Source source, ThreadState thread)
    {
        if (source.LastReadBy != RunStamp && !IsUntracked)
        {
            source.LastReadBy = RunStamp;
            AddInput(source, source.Version, thread);
        }
    }

    /// <summary>The input that the last run read at this point.</summary>
    public Edge? ExpectedInput
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => LastInput is { } last ? last.NextInput : FirstInput;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddInput(Source source, long version, ThreadState thread)
    {
        NoteScopeOf(source);
        var expected = ExpectedInput;
        if (expected is not null && expected.Source == source)
        {
            expected.Version = version;
            LastInput = expected;
        }
        else
        {
            InsertInput(source, version, thread);
        }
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

    /// <summary>Drops the inputs after <see cref="LastInput"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DropUnreadInputs(ThreadState thread)
    {
        if (ExpectedInput is { } unread)
        {
            DropInputsFrom(unread, thread);
        }
    }

    /// <summary>A mark from another scope.</summary>
    void IScopeMessage.Receive(ThreadState thread) => Marking.MarkHeld(this, thread);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void InsertInput(Source source, long version, ThreadState thread)
    {
        var edge = new Edge(source, this) { Version = version, NextInput = ExpectedInput };
        (LastInput is null ? ref FirstInput : ref LastInput.NextInput) = edge;
        LastInput = edge;
        if (IsObserved)
        {
            edge.IsWanted = true;
            Linking.Sync(edge, thread);
        }
    }

    private void DropInputsFrom(Edge first, ThreadState thread)
    {
        (LastInput is null ? ref FirstInput : ref LastInput.NextInput) = null;
        for (var edge = first; edge is not null; edge = edge.NextInput)
        {
            if (edge.IsWanted)
            {
                edge.IsWanted = false;
                Linking.Sync(edge, thread);
            }
        }
    }
}
