namespace StateStore;

// Single callbacks for the two endings of the open transaction.
public sealed partial class StoreScope
{
    internal bool IsInTransaction => ThreadState.Current.IsInTransaction(this);

    /// <summary>The action that opened the outermost transaction, if one is open and an action did.</summary>
    internal IActionName? OpenAction => Journal.Action;

    /// <summary>What holds the gate, for a message.</summary>
    internal string Holder => Journal.DescribeHolder();

    /// <inheritdoc cref="CommitBuffer{T}"/>
    internal void AfterCommit(Action<Commit> callback) => new CommitCallback().Add(callback, this);

    /// <summary>Has the callback run if the innermost transaction, or one around it, is rolled back. It must run no user code.</summary>
    internal void OnRollback(Action<ThreadState> callback)
    {
        Debug.Assert(IsInTransaction, "Only a transaction can be rolled back.");
        Journal.Add(new RollbackCallback(callback));
    }

    private sealed class CommitCallback : CommitBuffer<Action<Commit>>
    {
        protected override void OnCommitted(List<Action<Commit>> items, Commit commit, ThreadState thread) => items[0](commit);
    }

    private sealed class RollbackCallback(Action<ThreadState> callback) : JournalEntry
    {
        public override void Undo(ThreadState thread) => callback(thread);
    }
}
