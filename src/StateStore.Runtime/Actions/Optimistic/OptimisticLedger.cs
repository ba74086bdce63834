namespace StateStore;

/// <summary>
/// Follows a scope's committed edits while optimistic attempts are open, to know which of their writes still stand.
/// Each property or key has a stack of the unconfirmed writes on top of its last confirmed value. Guarded by the gate.
/// </summary>
internal sealed class OptimisticLedger(StoreScope scope) : CommitBuffer<(Edit Edit, OptimisticWrites? Owner)>, IEditRecorder
{
    private readonly Dictionary<SlotEdit, List<SlotWrite>> _slots = new(SlotEdit.SameSlot);
    private readonly Dictionary<OptimisticWrites, Writes> _writes = [];
    private readonly Dictionary<StateNode, List<ListLog>> _lists = [];
    private int _openOwners;
    private bool _isUndoing;

    public static OptimisticLedger Of(StoreScope scope)
    {
        scope.AssertHeld();
        if (scope.Recorders?.OfType<OptimisticLedger>().FirstOrDefault() is not { } ledger)
        {
            scope.AddRecorder(ledger = new(scope));
        }

        return ledger;
    }

    public void Open() => _openOwners++;

    public void Record(Edit edit, ThreadState thread)
    {
        if (!(_isUndoing && edit is SlotEdit))
        {
            Add((edit, _isUndoing ? null : Attempt.OptimisticWritesOf(thread)), scope);
        }
    }

    public void Close(OptimisticWrites owner, bool undo, ThreadState thread)
    {
        if (--_openOwners == 0)
        {
            scope.RemoveRecorder(this);
        }

        if (!_writes.Remove(owner, out var writes))
        {
            return;
        }

        _isUndoing = true;
        try
        {
            // Newest first, so that removed keys find their old neighbours.
            for (var i = writes.Slots.Count - 1; i >= 0; i--)
            {
                CloseWrite(writes.Slots[i], undo, thread);
            }

            foreach (var (list, log) in writes.Lists)
            {
                _lists[list].Remove(log);
                if (undo)
                {
                    log.RevertOwn(thread);
                }
            }
        }
        finally
        {
            _isUndoing = false;
        }
    }

    /// <summary>Passes what it knows of nodes that have just joined another scope to that scope's ledger. Both gates must be held.</summary>
    public void OnNodesMoved()
    {
        scope.AssertHeld();
        foreach (var (owner, writes) in _writes)
        {
            foreach (var write in writes.Slots)
            {
                if (SuccessorFor(write.FirstEdit.Node, owner) is { } successor)
                {
                    successor.WritesOf(owner).Slots.Add(write);
                    if (_slots.Remove(write.FirstEdit, out var stack))
                    {
                        successor._slots[write.FirstEdit] = stack;
                    }
                }
            }

            writes.Slots.RemoveAll(write => write.FirstEdit.Node.Scope != scope);
            foreach (var (list, log) in writes.Lists)
            {
                if (SuccessorFor(list, owner) is { } successor)
                {
                    successor.WritesOf(owner).Lists[list] = log;
                    writes.Lists.Remove(list);
                    if (_lists.Remove(list, out var logs))
                    {
                        successor._lists[list] = logs;
                    }
                }
            }
        }
    }

    protected override void OnCommitted(List<(Edit Edit, OptimisticWrites? Owner)> items, Commit commit, ThreadState thread)
    {
        foreach (var (edit, owner) in items)
        {
            if (edit is SlotEdit slotEdit)
            {
                Note(slotEdit, owner is { IsOpen: true } ? owner : null);
            }
            else if (edit is FreshStart)
            {
                Forget(edit.Node, except: owner);
            }
            else
            {
                Note((ListEdit)edit, owner is { IsOpen: true } ? owner : null);
            }
        }

        items.ForEach(item => _lists.GetValueOrDefault(item.Edit.Node)?.ForEach(log => log.CondenseIfLong()));
    }

    protected override List<(Edit Edit, OptimisticWrites? Owner)>? Condense(List<(Edit Edit, OptimisticWrites? Owner)> newest) =>
        newest.TrueForAll(item => item.Owner == newest[0].Owner) ? Edit.Condense(newest.Select(item => item.Edit)).ConvertAll(edit => (edit, newest[0].Owner)) : null;

    // A later failure must not bring back what a reset cleared, unless it is the failure of the attempt that made the reset.
    private void Forget(StateNode node, OptimisticWrites? except)
    {
        foreach (var (owner, writes) in _writes)
        {
            if (owner == except)
            {
                continue;
            }

            writes.Slots.FindAll(write => write.FirstEdit.Node == node).ForEach(write => CloseWrite(write, undo: false, ThreadState.Current));
            if (writes.Lists.Remove(node, out var log))
            {
                _lists[node].Remove(log);
            }
        }
    }

    private OptimisticLedger? SuccessorFor(StateNode node, OptimisticWrites owner)
    {
        if (node.Scope == scope)
        {
            return null;
        }

        owner.Follow(node.Scope);
        return Of(node.Scope);
    }

    private void CloseWrite(SlotWrite write, bool undo, ThreadState thread)
    {
        if (!_slots.TryGetValue(write.FirstEdit, out var stack) || stack.IndexOf(write) is not (>= 0 and var index))
        {
            return;
        }

        if (!undo)
        {
            // Its value is confirmed, so nothing below it can come back.
            stack.RemoveRange(0, index + 1);
        }
        else
        {
            stack.RemoveAt(index);
            if (index < stack.Count)
            {
                // If the attempt that overwrote it fails too, that one must not bring this value back.
                stack[index].FirstEdit = write.FirstEdit;
            }
            else
            {
                write.FirstEdit.Revert(thread);
            }
        }

        if (stack.Count == 0)
        {
            _slots.Remove(write.FirstEdit);
        }
    }

    private void Note(SlotEdit edit, OptimisticWrites? owner)
    {
        if (owner is null)
        {
            if (edit.IsNetChange)
            {
                _slots.Remove(edit);
            }

            return;
        }

        if (!_slots.TryGetValue(edit, out var stack))
        {
            _slots[edit] = stack = [];
        }

        if (stack is not [.., var top] || top.Owner != owner)
        {
            stack.Add(new SlotWrite(owner, edit));
            WritesOf(owner).Slots.Add(stack[^1]);
        }
    }

    private void Note(ListEdit edit, OptimisticWrites? owner)
    {
        ListLog? own = null;
        if (owner is not null && !WritesOf(owner).Lists.TryGetValue(edit.Node, out own))
        {
            WritesOf(owner).Lists[edit.Node] = own = edit.StartLog();
            _lists.TryAdd(edit.Node, []);
            _lists[edit.Node].Add(own);
        }

        _lists.GetValueOrDefault(edit.Node)?.ForEach(log => log.Add(edit, isOwn: log == own));
    }

    private Writes WritesOf(OptimisticWrites owner) => _writes.TryGetValue(owner, out var writes) ? writes : _writes[owner] = new Writes();

    private sealed class Writes
    {
        public List<SlotWrite> Slots { get; } = [];

        public Dictionary<StateNode, ListLog> Lists { get; } = [];
    }

    /// <summary>Consecutive writes of one attempt to one slot. The first of them knows the value to go back to.</summary>
    private sealed class SlotWrite(OptimisticWrites owner, SlotEdit firstEdit)
    {
        public OptimisticWrites Owner => owner;

        public SlotEdit FirstEdit { get; set; } = firstEdit;
    }
}
