namespace StateStore;

/// <summary>The reactions of one scope that wait for their turn. Guarded by the scope's gate.</summary>
internal struct NotificationQueue
{
    /// <summary>How many callers are holding notifications back.</summary>
    public int Holds;

    /// <summary>How many listeners are running, on any thread, and will take the gate when they end.</summary>
    public int Running;

    /// <summary>One more listener is running, and will end without taking the gate unless someone needs it to.</summary>
    public volatile bool IsLastCallRunning;

    /// <summary>A delivery has been posted to the scope's synchronization context and has not begun.</summary>
    public bool IsPosted;

    private Reaction? _first;
    private Reaction? _last;

    public readonly bool IsEmpty => _first is null;

    /// <summary>Whether a listener is running, or one is waiting that has to do with the member or anything it holds.</summary>
    public readonly bool HasAnyAbout(ScopeMember member)
    {
        if (Running > 0 || IsLastCallRunning || IsEmpty || member.SelfAndHeld() is not { } held)
        {
            return Running > 0 || IsLastCallRunning || !IsEmpty;
        }

        HashSet<ScopeMember> subjects = [];
        for (var reaction = _first; reaction is not null; reaction = reaction.NextInQueue)
        {
            subjects.UnionWith(reaction.Subjects);
        }

        return subjects.Overlaps(held);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(Reaction reaction, int round)
    {
        reaction.Round = round;
        if (_first is null)
        {
            _first = reaction;
        }
        else
        {
            // The last is only noted from the second on, which saves a write barrier in the common case.
            (_last ?? _first).NextInQueue = reaction;
            _last = reaction;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Reaction Dequeue()
    {
        var reaction = _first!;
        if (reaction.NextInQueue is { } next)
        {
            _first = next;
            reaction.NextInQueue = null;
        }
        else
        {
            _first = null;
            _last = null;
        }

        reaction.IsMarked = false;
        return reaction;
    }
}
