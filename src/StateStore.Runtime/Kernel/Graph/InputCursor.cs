namespace StateStore;

/// <summary>A place in an observer's list of inputs. The edges before it have been read in this run, and those from it on are left from the run before.</summary>
internal ref struct InputCursor
{
    public readonly Observer Observer;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public InputCursor(Observer observer) => (Observer, Expected) = (observer, observer.FirstInput);

    public InputCursor(Observer observer, Edge? after) => (Observer, Last, Expected) = (observer, after, after is null ? observer.FirstInput : after.NextInput);

    /// <summary>The input that was read last, if any has been.</summary>
    public Edge? Last { get; private set; }

    /// <summary>The input that the last run read at this point.</summary>
    public Edge? Expected { get; private set; }

    private readonly ref Edge? Link => ref Last is null ? ref Observer.FirstInput : ref Last.NextInput;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Source source, long version, ThreadState thread)
    {
        if (Expected is { } expected && expected.Source == source)
        {
            expected.Version = version;
            (Last, Expected) = (expected, expected.NextInput);
        }
        else
        {
            Insert(source, version, thread);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void DropUnread(ThreadState thread)
    {
        if (Expected is not null)
        {
            DropRest(thread);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Insert(Source source, long version, ThreadState thread)
    {
        var edge = Observer.NewEdge(source);
        (edge.Version, edge.NextInput) = (version, Expected);
        Last = Link = edge;
        if (Observer.IsObserved)
        {
            edge.IsWanted = true;
            Linking.Sync(edge, thread);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly void DropRest(ThreadState thread)
    {
        Link = null;
        for (var edge = Expected; edge is not null; edge = edge.NextInput)
        {
            if (edge.IsWanted)
            {
                edge.IsWanted = false;
                Linking.Sync(edge, thread);
            }
        }
    }
}
