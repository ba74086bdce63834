namespace StateStore;

/// <summary>A transaction that has just committed.</summary>
/// <param name="Id">Tells it from every other.</param>
/// <param name="Action">The action that opened it, if one did.</param>
internal readonly record struct Commit(long Id, IActionName? Action);

/// <summary>All that a transaction knows of the action that opened it.</summary>
internal interface IActionName
{
    string Name { get; }

    string FullName { get; }
}

/// <inheritdoc cref="CommitBuffer{T}"/>
internal abstract class CommitBuffer : JournalEntry
{
    /// <summary>Fewer items than this are not worth condensing.</summary>
    public const int LongRun = 1024;

    public abstract void Flush(Commit commit, ThreadState thread);
}

/// <summary>
/// How anything outside the kernel waits for a commit. What is added during a transaction is dropped if its savepoint is rolled back.
/// The rest is handed over once the state is final, before the gate is released and so before any listener runs.
/// </summary>
internal abstract class CommitBuffer<T> : CommitBuffer
{
    // For each savepoint that added items: its entry in the journal, and how many items there were before.
    private readonly List<(int JournalIndex, int Count)> _savepoints = [];
    private List<T>? _spare;
    private int _condenseAt = LongRun;
    private bool _isEnlisted;

    /// <summary>The items of the open transaction, oldest first.</summary>
    public List<T> Pending { get; private set; } = [];

    public void Add(T item, StoreScope scope)
    {
        Enlist(scope);
        if (_savepoints is not [.., var last] || last.JournalIndex < scope.Journal.Savepoint)
        {
            _savepoints.Add((scope.Journal.Add(this), Pending.Count));
        }

        Pending.Add(item);
        CondenseIfLong();
    }

    /// <summary>Drops all items.</summary>
    public void Clear()
    {
        Pending.Clear();
        for (var i = 0; i < _savepoints.Count; i++)
        {
            _savepoints[i] = (_savepoints[i].JournalIndex, 0);
        }
    }

    public sealed override void Undo(ThreadState thread)
    {
        for (var count = _savepoints[^1].Count; Pending.Count > count; Pending.RemoveAt(Pending.Count - 1))
        {
            OnRolledBack(Pending[^1], thread);
        }

        _savepoints.RemoveAt(_savepoints.Count - 1);
    }

    public sealed override bool TryMergeIntoEarlier(int savepoint)
    {
        if (_savepoints is not [.., var earlier, _] || earlier.JournalIndex < savepoint)
        {
            return false;
        }

        _savepoints.RemoveAt(_savepoints.Count - 1);
        CondenseIfLong();
        return true;
    }

    public sealed override void Flush(Commit commit, ThreadState thread)
    {
        var items = Pending;
        (Pending, _spare, _isEnlisted, _condenseAt) = (_spare ?? [], null, false, LongRun);
        _savepoints.Clear();
        _savepoints.Capacity = Math.Min(_savepoints.Capacity, LongRun);
        OnTransactionEnded();
        if (items.Count > 0)
        {
            OnCommitted(items, commit, thread);
        }

        items.Clear();
        _spare = items.Capacity <= Journal.MaxKeptCapacity ? items : null;
    }

    /// <summary>Has <see cref="OnTransactionEnded"/> called for the open transaction even if nothing is added.</summary>
    protected void Enlist(StoreScope scope)
    {
        Debug.Assert(ThreadState.Current.IsInTransaction(scope), "Only a transaction can commit.");
        if (!_isEnlisted)
        {
            _isEnlisted = true;
            scope.Journal.Enlist(this);
        }
    }

    /// <summary>Called first, whether it committed or not.</summary>
    protected virtual void OnTransactionEnded()
    {
    }

    /// <summary>Gets each item that is dropped, newest first.</summary>
    protected virtual void OnRolledBack(T item, ThreadState thread)
    {
    }

    /// <summary>Called now and then with the newest items, so that a long loop need not fill memory.</summary>
    /// <returns>Fewer items that come to the same, or null to keep them.</returns>
    protected virtual List<T>? Condense(List<T> newest) => null;

    /// <summary>What it would cost to condense the items from that index on again.</summary>
    protected virtual int SizeFrom(int start) => Pending.Count - start;

    /// <summary>Gets at least one item, in a list that is used again afterwards. It must not throw.</summary>
    protected abstract void OnCommitted(List<T> items, Commit commit, ThreadState thread);

    private void CondenseIfLong()
    {
        var start = _savepoints[^1].Count;
        if (Pending.Count - start < _condenseAt)
        {
            return;
        }

        if (Condense(Pending[start..]) is { } fewer)
        {
            Pending.RemoveRange(start, Pending.Count - start);
            Pending.AddRange(fewer);
        }

        _condenseAt = Math.Max(LongRun, 2 * SizeFrom(start));
    }
}
