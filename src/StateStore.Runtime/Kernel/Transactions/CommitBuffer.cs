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
    public abstract void Flush(Commit commit, ThreadState thread);
}

/// <summary>
/// How anything outside the kernel waits for a commit. What is added during a transaction is dropped if its savepoint is rolled back.
/// The rest is handed over once the state is final, before the gate is released and so before any listener runs.
/// </summary>
internal abstract class CommitBuffer<T> : CommitBuffer
{
    private List<T>? _spare;
    private bool _isEnlisted;

    /// <summary>The items of the open transaction, oldest first.</summary>
    public List<T> Pending { get; private set; } = [];

    public void Add(T item, StoreScope scope)
    {
        Enlist(scope);
        Pending.Add(item);
        scope.Journal.Add(this);
    }

    public sealed override void Undo(ThreadState thread)
    {
        // The owner may have cleared them.
        if (Pending.Count > 0)
        {
            Pending.RemoveAt(Pending.Count - 1);
        }
    }

    public sealed override void Flush(Commit commit, ThreadState thread)
    {
        var items = Pending;
        (Pending, _spare, _isEnlisted) = (_spare ?? [], null, false);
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

    /// <summary>Gets at least one item, in a list that is used again afterwards. It must not throw.</summary>
    protected abstract void OnCommitted(List<T> items, Commit commit, ThreadState thread);
}
