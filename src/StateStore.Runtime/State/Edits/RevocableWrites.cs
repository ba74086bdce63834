namespace StateStore;

/// <summary>The writes of one function, in every scope that it reaches, which can be taken back later around those made since.</summary>
internal sealed class RevocableWrites : IWriteOwner
{
    private readonly List<InScope> _scopes = [];

    /// <summary>Set by a recorder that forbids one of the writes. It is thrown when the function returns.</summary>
    public Exception? Refusal { get; set; }

    bool IWriteOwner.IsDiscarded => false;

    bool IWriteOwner.HasEnded => false;

    /// <summary>Runs the function as a transaction of the scope. <see cref="End"/> must follow, even if it throws.</summary>
    public void Run(StoreScope scope, Action body)
    {
        var thread = ThreadState.Current;
        using var writing = thread.WriteAs(new() { Owner = this });
        Transaction.Run(scope.Home, body, body =>
        {
            body();
            if (Refusal is not null)
            {
                throw Refusal;
            }
        });
    }

    /// <summary>Call it with no gate held, since it takes each scope's in turn.</summary>
    /// <param name="decide">Gives the origin with which to take back the writes that still stand, or null to keep them. It is asked under each gate.</param>
    public void End(Func<ChangeOrigin?> decide)
    {
        foreach (var writes in _scopes)
        {
            // A transaction inside an operation is not discarded along with an action that the caller is part of.
            using var operation = Operation.Enter(writes.Scope.Home);
            var revokeAs = decide();
            using var writing = operation.Thread.WriteAs(new() { Origin = revokeAs });
            Transaction.Run(writes.Scope.Home, writes, writes => writes.End(revokeAs is not null, ThreadState.Current));
        }
    }

    void IWriteOwner.OnTransaction(StoreScope scope)
    {
        if (!_scopes.Exists(writes => writes.Scope == scope))
        {
            _scopes.Add(new(this, scope));
            scope.AddRecorder(_scopes[^1]);
        }
    }

    void IWriteOwner.OnDiscarding(List<ScopeMember> written, ThreadState thread) => Debug.Fail("Its writes are never discarded.");

    /// <summary>Guarded by the scope's gate.</summary>
    private sealed class InScope(RevocableWrites owner, StoreScope scope) : CommitBuffer<(Edit Edit, bool IsOwn)>, IEditRecorder
    {
        // The first edit of a slot knows the value to go back to.
        private readonly OrderedDictionary<SlotEdit, SlotEdit> _slots = new(SlotEdit.SameSlot);
        private readonly Dictionary<StateNode, ListLog> _lists = [];

        public StoreScope Scope => scope;

        public void Record(Edit edit, ThreadState thread) => Add((edit, thread.Writes.Owner == owner), scope);

        public void End(bool revoke, ThreadState thread)
        {
            scope.RemoveRecorder(this);
            if (!revoke)
            {
                return;
            }

            // Newest first, so that removed keys find their old neighbours.
            foreach (var edit in _slots.Values.Reverse().Where(edit => edit.Node.Scope == scope))
            {
                edit.Revert(thread);
            }

            foreach (var (_, log) in _lists.Where(list => list.Key.Scope == scope))
            {
                log.RevertOwn(thread);
            }
        }

        protected override void OnCommitted(List<(Edit Edit, bool IsOwn)> items, Commit commit, ThreadState thread)
        {
            foreach (var (edit, isOwn) in items)
            {
                if (edit is SlotEdit slot)
                {
                    _ = isOwn ? _slots.TryAdd(slot, slot) : slot.IsNetChange && _slots.Remove(slot);
                }
                else if (edit is ListEdit splice)
                {
                    (_lists.GetValueOrDefault(edit.Node) ?? (isOwn ? _lists[edit.Node] = splice.StartLog() : null))?.Add(splice, isOwn);
                }
            }
        }
    }
}
