namespace StateStore;

/// <summary>What the open transaction of a scope has done so far, oldest first. Guarded by the scope's gate.</summary>
internal struct Journal
{
    /// <summary>The open transactions: the outermost and its savepoints.</summary>
    public int Depth;

    /// <summary>The index of the first entry that the innermost transaction would undo.</summary>
    public int Savepoint;

    /// <summary>The action that opened the outermost transaction, if an action did.</summary>
    public IActionName? Action;

    /// <summary>The <see cref="ThreadState.Stamp"/> of the innermost transaction, unless an evaluation began it.</summary>
    public long Stamp = ThreadState.NoStamp;

    // One huge transaction should not leave a huge array behind.
    public const int MaxKeptCapacity = 4096;

    private Box[] _boxes;
    private Queue<CommitBuffer>? _buffers;

    public Journal() => _boxes = [];

    public int Count { get; private set; }

    public readonly bool IsOpen => Depth > 0;

    /// <summary>Whether the thread's code runs directly in a transaction of this scope, and in no evaluation. It needs no gate.</summary>
    public readonly bool IsInnermost(ThreadState thread) => Stamp == thread.Stamp;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(JournalEntry entry)
    {
        var (index, boxes) = (Count, _boxes);
        if ((uint)index >= (uint)boxes.Length)
        {
            return GrowAndAdd(entry);
        }

        Count = index + 1;
        boxes[index].Entry = entry;
        return index;
    }

    public void Enlist(CommitBuffer buffer) => (_buffers ??= new()).Enqueue(buffer);

    public void UndoToSavepoint(ThreadState thread)
    {
        while (Count > Savepoint)
        {
            ref var box = ref _boxes[--Count];
            box.Entry!.Undo(thread);
            box.Entry = null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit(ThreadState thread)
    {
        foreach (ref var box in _boxes.AsSpan(0, Count))
        {
            box.Entry!.Commit(thread);
            box.Entry = null;
        }

        Count = 0;
        if (_buffers is { Count: > 0 })
        {
            FlushBuffers(thread);
        }

        Action = null;
        if (_boxes.Length > MaxKeptCapacity)
        {
            _boxes = [];
        }
    }

    /// <summary>Keeps a loop of savepoints, such as of nested actions, from filling memory. Call it when one has ended.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void MergeSince(int endedSavepoint)
    {
        while (Count > endedSavepoint && _boxes[Count - 1].Entry!.TryMergeIntoEarlier(Savepoint))
        {
            _boxes[--Count].Entry = null;
        }
    }

    public readonly string DescribeHolder() =>
        Action is { } action ? $"the action {action.FullName}" : IsOpen ? "a batch" : "a selector";

    /// <summary>Tells the thread's owner what the transaction wrote, just before that is discarded.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly void ReportDiscarding(ThreadState thread)
    {
        List<ScopeMember> written = [];
        foreach (var box in _boxes.AsSpan(0, Count))
        {
            if (box.Entry!.Written is { } member)
            {
                written.Add(member);
            }
        }

        thread.Writes.Owner!.OnDiscarding(written, thread);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int GrowAndAdd(JournalEntry entry)
    {
        Array.Resize(ref _boxes, Math.Max(8, _boxes.Length * 2));
        return Add(entry);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly void FlushBuffers(ThreadState thread)
    {
        var commit = new Commit(thread.NextStamp(), Action);
        while (_buffers!.TryDequeue(out var buffer))
        {
            buffer.Flush(commit, thread);
        }
    }

    // Storing into an array of structs skips the covariance check.
    private struct Box
    {
        public JournalEntry? Entry;
    }
}
