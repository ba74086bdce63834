namespace StateStore;

/// <summary>What the open transaction of a scope has done so far, oldest first. Guarded by the scope's gate.</summary>
internal struct Journal
{
    /// <summary>The open transactions: the outermost and its savepoints.</summary>
    public int Depth;

    /// <summary>The index of the first entry that the innermost transaction would undo.</summary>
    public int Savepoint;

    /// <summary>The action that opened the outermost transaction, if an action did.</summary>
    public ActionDefinition? Action;

    /// <summary>The <see cref="ThreadState.Frame"/> of the innermost transaction, unless an evaluation began it.</summary>
    public long Frame = ThreadState.NoSuchFrame;

    // One huge transaction should not leave a huge array behind.
    private const int MaxKeptCapacity = 4096;

    private Slot[] _slots;

    public Journal() => _slots = [];

    public int Count { get; private set; }

    public readonly bool IsOpen => Depth > 0;

    /// <summary>Whether the thread's code runs directly in a transaction of this scope, and in no evaluation. It needs no gate.</summary>
    public readonly bool IsInnermost(ThreadState thread) => Frame == thread.Frame;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(JournalEntry entry)
    {
        var (index, slots) = (Count, _slots);
        if ((uint)index >= (uint)slots.Length)
        {
            return GrowAndAdd(entry);
        }

        Count = index + 1;
        slots[index].Entry = entry;
        return index;
    }

    public void UndoToSavepoint(ThreadState thread)
    {
        while (Count > Savepoint)
        {
            ref var slot = ref _slots[--Count];
            slot.Entry!.Undo(thread);
            slot.Entry = null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit(ThreadState thread)
    {
        foreach (ref var slot in _slots.AsSpan(0, Count))
        {
            slot.Entry!.Commit(thread);
            slot.Entry = null;
        }

        Count = 0;
        Action = null;
        if (_slots.Length > MaxKeptCapacity)
        {
            _slots = [];
        }
    }

    public readonly string DescribeHolder() =>
        Action is { } action ? $"the action {action.FullName}" : IsOpen ? "a batch" : "a selector";

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int GrowAndAdd(JournalEntry entry)
    {
        Array.Resize(ref _slots, Math.Max(8, _slots.Length * 2));
        return Add(entry);
    }

    // Storing into an array of structs skips the covariance check.
    private struct Slot
    {
        public JournalEntry? Entry;
    }
}
