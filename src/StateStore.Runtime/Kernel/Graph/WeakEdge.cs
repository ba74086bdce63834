namespace StateStore;

/// <summary>
/// Takes an edge's place among the subscribers of a source, and refers to the selector only weakly. The edge itself would not do,
/// because it leads to the selector's other inputs and so to its store. Guarded by the source's gate.
/// </summary>
internal sealed class WeakEdge : Edge
{
    private const int MinLinksBetweenSweeps = 32;
    private const int NoPart = -1;

    // The parts of one observer may all read one source, and each looking back past the others would be quadratic.
    private const int MaxLookBackOfPart = 8;

    private readonly WeakReference<Observer> _reader;
    private readonly int _part;
    private int _linksUntilSweep;

    public WeakEdge(Edge edge, WeakReference<Observer> reader)
        : base(edge.Source, Nobody.Instance) => (_reader, _part, IsIndirect, IsWanted, IsPassive) = (reader, (edge as PartEdge)?.Part ?? NoPart, true, true, true);

    /// <summary>The selector, unless it has been collected.</summary>
    public Observer? Reader => _reader.TryGetTarget(out var reader) ? reader : null;

    public override Observer? Follow(ThreadState thread)
    {
        var reader = ReaderOrLeave(thread);
        if (_part != NoPart)
        {
            reader?.OnPartMarked(_part, thread);
        }

        return reader;
    }

    /// <summary>Marking finds the dead edges of a source that changes. For one that never does, new edges look for them, at a constant cost each.</summary>
    public void SweepIfDue(ThreadState thread)
    {
        var earlier = PreviousSubscriber;
        for (var steps = 0; earlier is not (null or WeakEdge) && (_part == NoPart || steps < MaxLookBackOfPart); steps++)
        {
            earlier = earlier.PreviousSubscriber;
        }

        _linksUntilSweep = earlier is WeakEdge nearest ? nearest._linksUntilSweep - 1 : MinLinksBetweenSweeps;
        if (_linksUntilSweep > 0)
        {
            return;
        }

        _linksUntilSweep = MinLinksBetweenSweeps;
        for (var edge = Source.FirstSubscriber; edge is not null; edge = edge.NextSubscriber)
        {
            _linksUntilSweep += edge is WeakEdge weak && weak.ReaderOrLeave(thread) is null ? 0 : 1;
        }
    }

    /// <summary>Like <see cref="Reader"/>, and has the edge unlinked if there is none.</summary>
    private Observer? ReaderOrLeave(ThreadState thread)
    {
        var reader = Reader;
        if (reader is null && IsWanted)
        {
            // By message, because the caller is walking the list.
            IsWanted = false;
            thread.Send(Source.Home, this);
        }

        return reader;
    }

    // It is no reaction, so marking never takes its short cut for a weak edge.
    private sealed class Nobody() : Observer(StoreScope.Default.Home, SourceKind.Pushed)
    {
        public static Nobody Instance { get; } = new();

        public override string Description => "a binding";
    }
}
