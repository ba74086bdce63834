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
        }
        while (thread.EdgesToSync.TryPop(out edge));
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
        (last is null ? ref source.FirstSubscriber : ref last.NextSubscriber) = edge;
        edge.PreviousSubscriber = last;
        edge.IsLinked = true;
        source.LastSubscriber = edge;
        if (last is null)
        {
            source.OnObserved();
            SetObserved(source, true, thread);
        }

        // Changes made while the edge was unlinked marked nobody.
        if (isBehind || (edge.Version != source.Version && edge.Version != Edge.CycleVersion))
        {
            Marking.Mark(edge.Observer, thread);
        }
    }

    private static void Unlink(Edge edge, ThreadState thread)
    {
        var source = edge.Source;
        var (previous, next) = (edge.PreviousSubscriber, edge.NextSubscriber);
        (previous is null ? ref source.FirstSubscriber : ref previous.NextSubscriber) = next;
        (next is null ? ref source.LastSubscriber : ref next.PreviousSubscriber) = previous;
        edge.PreviousSubscriber = edge.NextSubscriber = null;
        edge.IsLinked = false;
        if (source.FirstSubscriber is null)
        {
            source.OnUnobserved();
            SetObserved(source, false, thread);
        }
    }

    private static void SetObserved(Source source, bool isObserved, ThreadState thread)
    {
        if (source is Selector selector)
        {
            selector.IsObserved = isObserved;
            for (var input = selector.FirstInput; input is not null; input = input.NextInput)
            {
                input.IsWanted = isObserved;
                thread.EdgesToSync.Push(input);
            }
        }
    }
}
