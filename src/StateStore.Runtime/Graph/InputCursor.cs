namespace StateStore;

/// <summary>A place in an observer's list of inputs. The edges before it have been read in this run, and those from it on are left from the run before.</summary>
internal ref struct InputCursor
{
    public readonly Observer Observer;

    private Edge? _last;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public InputCursor(Observer observer) => (Observer, Expected) = (observer, observer.FirstInput);

    public InputCursor(Observer observer, Edge? after) => (Observer, _last, Expected) = (observer, after, after is null ? observer.FirstInput : after.NextInput);

    /// <summary>The input that the last run read at this point.</summary>
    public Edge? Expected { get; private set; }

    private readonly ref Edge? Link => ref _last is null ? ref Observer.FirstInput : ref _last.NextInput;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Source source, long version, ThreadState thread)
    {
        if (Expected is { } expected && expected.Source == source)
        {
            expected.Version = version;
            (_last, Expected) = (expected, expected.NextInput);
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
        var edge = Link = new Edge(source, Observer) { Version = version, NextInput = Expected };
        _last = edge;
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
