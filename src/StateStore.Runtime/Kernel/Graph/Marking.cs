namespace StateStore;

/// <summary>The push half of an update: marks everything downstream of a change as suspect and queues the reactions. Runs no user code.</summary>
internal static class Marking
{
    public static void MarkSubscribers(Source source, ThreadState thread) => MarkSubscribers(source, source.Home.Scope, thread);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MarkSubscribers(Source source, StoreScope scope, ThreadState thread)
    {
        scope.AssertHeld();
        if (source.FirstSubscriber is not { } first)
        {
            return;
        }

        // A lone reaction, which is the common case, needs no walk.
        if (first is { NextSubscriber: null, Observer: { Kind: SourceKind.Reaction } reaction } && reaction.Home.Scope == scope)
        {
            SetMark(reaction, scope, thread);
        }
        else
        {
            MarkFrom(first, scope, thread);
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
        var scope = observer.Home.Scope;
        if (SetMark(observer, scope, thread) is { } subscribers)
        {
            MarkFrom(subscribers, scope, thread);
        }
    }

    // The stack is needed only where a second list of subscribers opens before the first has ended.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void MarkFrom(Edge first, StoreScope origin, ThreadState thread)
    {
        var (edge, next, stacked) = (first, first.NextSubscriber, 0);
        while (true)
        {
            if ((edge.IsIndirect ? edge.Follow(thread) : edge.Observer) is { Home.Scope: var scope } observer
                && (scope == origin || CanMarkAcross(observer, scope, thread))
                && SetMark(observer, scope, thread) is { } downstream)
            {
                edge = downstream;
                if (downstream.NextSubscriber is { } second)
                {
                    if (next is not null)
                    {
                        thread.EdgesToMark.Push(next);
                        stacked++;
                    }

                    next = second;
                }
            }
            else if (next is not null || stacked-- > 0)
            {
                edge = next ?? thread.EdgesToMark.Pop();
                next = edge.NextSubscriber;
            }
            else
            {
                return;
            }
        }
    }

    // Waiting for the other scope's gate here could deadlock, so unless it is already held the mark goes by message.
    private static bool CanMarkAcross(Observer observer, StoreScope scope, ThreadState thread)
    {
        var isHeld = thread.Holds(scope);
        thread.Tell(observer.Home, isHeld ? null : observer);
        return isHeld;
    }

    /// <returns>The subscribers still to mark.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Edge? SetMark(Observer observer, StoreScope scope, ThreadState thread)
    {
        scope.AssertHeld();
        if (observer.IsMarked)
        {
            return null;
        }

        observer.IsMarked = observer.IsSuspect = true;
        if (observer.Kind == SourceKind.Reaction)
        {
            scope.Notifications.Enqueue(Unsafe.As<Reaction>(observer), thread.Round + 1);
        }

        return observer.FirstSubscriber;
    }
}
