namespace StateStore;

/// <summary>Keeps subscriber lists in step with who is observed. A selector subscribes to its inputs only while it has a subscriber.</summary>
internal static class Linking
{
    /// <summary>Links or unlinks the edge as <see cref="Edge.IsWanted"/> says, and everything upstream that follows from it.</summary>
    public static void Sync(Edge first, ThreadState thread)
    {
        var edge = first;
        do
        {
            var wanted = edge.IsWanted;
            if (!thread.Holds(edge.Source.Home.Scope))
            {
                thread.Send(edge.Source.Home, edge);
            }
            else if (wanted && !edge.IsLinked)
            {
                Link(edge, thread);
            }
            else if (!wanted && edge.IsLinked)
            {
                Unlink(edge, thread);
            }
            else if (wanted && edge.IsPassive != IsPassive(edge))
            {
                Relink(edge, thread);
            }
        }
        while (thread.EdgesToSync.TryPop(out edge));
    }

    /// <summary>Adds a list of inputs to the work of the <see cref="Sync"/> that is under way.</summary>
    public static void SyncNext(Edge? inputs, bool isWanted, ThreadState thread)
    {
        for (var input = inputs; input is not null; input = input.NextInput)
        {
            input.IsWanted = isWanted;
            thread.EdgesToSync.Push(input);
        }
    }

    private static void Link(Edge edge, ThreadState thread)
    {
        var source = edge.Source;
        var isBehind = false;
        if (source is Selector { IsBusy: false } selector && !selector.IsFresh(thread))
        {
            isBehind = selector.IsSuspect = true;
        }

        var last = source.LastSubscriber;
        (edge.IsLinked, edge.IsPassive) = (true, IsPassive(edge));
        Insert(edge, last, next: null, thread);
        var becameActive = CountActive(source, edge.IsPassive ? 0 : +1);
        if (last is null)
        {
            source.OnObserved();
        }

        if (last is null || becameActive)
        {
            SetObserved(source, true, thread);
        }

        // Changes made while the edge was unlinked marked nobody.
        if (isBehind || (edge.Version != source.Version && edge.Version != Edge.NoVersion))
        {
            Marking.Mark(edge.Follow(thread)!, thread);
        }
    }

    private static void Unlink(Edge edge, ThreadState thread)
    {
        var source = edge.Source;
        Remove(edge);
        edge.IsLinked = false;
        var becamePassive = CountActive(source, edge.IsPassive ? 0 : -1);
        if (source.FirstSubscriber is null)
        {
            source.OnUnobserved();
            SetObserved(source, false, thread);
        }
        else if (becamePassive)
        {
            SetObserved(source, true, thread);
        }
    }

    // The edge keeps its place, which decides the order of listeners.
    private static void Relink(Edge edge, ThreadState thread)
    {
        var (previous, next) = Remove(edge);
        edge.IsPassive = !edge.IsPassive;
        Insert(edge, previous, next, thread);
        if (CountActive(edge.Source, edge.IsPassive ? -1 : +1))
        {
            SetObserved(edge.Source, true, thread);
        }
    }

    // The observer's gate may not be held. Whoever changes the answer syncs the edge again.
    private static bool IsPassive(Edge edge) => edge.Observer.Kind switch
    {
        SourceKind.Selector => Unsafe.As<Selector>(edge.Observer).ActiveSubscribers == 0,
        SourceKind.Reaction => edge.Observer is PassiveReaction,
        _ => edge is WeakEdge,
    };

    /// <returns>Whether the source is a selector that got its first active subscriber or lost its last, which its inputs must hear of.</returns>
    private static bool CountActive(Source source, int change) =>
        change != 0 && source.Kind == SourceKind.Selector && (Unsafe.As<Selector>(source).ActiveSubscribers += change) == (change > 0 ? 1 : 0);

    private static void Insert(Edge edge, Edge? previous, Edge? next, ThreadState thread)
    {
        var source = edge.Source;
        var standIn = edge.IsPassive ? (edge.Observer as Selector)?.NewStandIn(edge) : null;
        if (standIn is not null)
        {
            (edge.HasStandIn, edge.PreviousSubscriber, standIn.IsLinked) = (true, standIn, true);
            edge = standIn;
        }

        (edge.PreviousSubscriber, edge.NextSubscriber) = (previous, next);
        (previous is null ? ref source.FirstSubscriber : ref previous.NextSubscriber) = edge;
        (next is null ? ref source.LastSubscriber : ref next.PreviousSubscriber) = edge;
        standIn?.SweepIfDue(thread);
    }

    /// <returns>Its neighbours.</returns>
    private static (Edge? Previous, Edge? Next) Remove(Edge edge)
    {
        var (source, listed) = (edge.Source, edge.HasStandIn ? edge.PreviousSubscriber! : edge);
        var (previous, next) = (listed.PreviousSubscriber, listed.NextSubscriber);
        (previous is null ? ref source.FirstSubscriber : ref previous.NextSubscriber) = next;
        (next is null ? ref source.LastSubscriber : ref next.PreviousSubscriber) = previous;
        edge.PreviousSubscriber = edge.NextSubscriber = null;
        if (edge.HasStandIn)
        {
            edge.HasStandIn = listed.IsLinked = listed.IsWanted = false;
        }

        return (previous, next);
    }

    private static void SetObserved(Source source, bool isObserved, ThreadState thread)
    {
        if (source is Selector selector)
        {
            selector.SetObserved(isObserved, thread);
        }
    }
}
