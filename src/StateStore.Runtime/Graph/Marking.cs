namespace StateStore;

/// <summary>The push half of an update: marks everything downstream of a change as suspect and queues the reactions. Runs no user code.</summary>
internal static class Marking
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MarkSubscribers(Source source, ThreadState thread)
    {
        if (source.FirstSubscriber is { } first)
        {
            MarkFrom(first, source.Home, thread);
        }
    }

    /// <summary>Marks an observer of any scope, and sees to it that the reactions are run.</summary>
    public static void Mark(Observer observer, ThreadState thread)
    {
        if (thread.Holds(observer.Home.Scope))
        {
            MarkHeld(observer, thread);
        }
        else
        {
            thread.Send(observer.Home, observer);
        }

        thread.Notify(observer.Home.Scope);
    }

    public static void MarkHeld(Observer observer, ThreadState thread)
    {
        if (SetMark(observer, thread) is { } subscribers)
        {
            MarkFrom(subscribers, observer.Home, thread);
        }
    }

    private static void MarkFrom(Edge first, ScopeMember origin, ThreadState thread)
    {
        var edge = first;
        do
        {
            var observer = edge.Observer;
            var next = edge.NextSubscriber;
            if (observer.Home != origin && observer.Home.Scope != origin.Scope && !CanMarkAcross(observer, thread))
            {
                edge = next;
            }
            else if (SetMark(observer, thread) is { } downstream)
            {
                if (next is not null)
                {
                    thread.EdgesToMark.Push(next);
                }

                edge = downstream;
            }
            else
            {
                edge = next;
            }
        }
        while (edge is not null || thread.EdgesToMark.TryPop(out edge));
    }

    // Waiting for the other scope's gate here could deadlock, so unless it is already held the mark goes by message.
    private static bool CanMarkAcross(Observer observer, ThreadState thread)
    {
        var scope = observer.Home.Scope;
        thread.Notify(scope);
        if (thread.Holds(scope))
        {
            return true;
        }

        thread.Send(observer.Home, observer);
        return false;
    }

    /// <returns>The subscribers still to mark.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Edge? SetMark(Observer observer, ThreadState thread)
    {
        if (observer.IsMarked)
        {
            return null;
        }

        observer.IsMarked = observer.IsSuspect = true;
        if (observer.Kind == SourceKind.Reaction)
        {
            observer.Home.Scope.Notifications.Enqueue(Unsafe.As<Reaction>(observer), thread.Round + 1);
        }

        return observer.FirstSubscriber;
    }
}
