namespace StateStore;

/// <summary>
/// Follows a scope's committed edits while optimistic attempts are open, to know which of their writes still stand.
/// Each property or key has a stack of the unconfirmed writes on top of its last confirmed value. Guarded by the gate.
/// </summary>
internal sealed class OptimisticLedger(StoreScope scope)
{
    private readonly Dictionary<SlotEdit, List<Layer>> _slots = new(SlotEdit.SameSlot);
    private readonly Dictionary<OptimisticLog, Writes> _writes = [];
    private readonly Dictionary<StateNode, List<ListHistory>> _lists = [];
    private int _openLogs;
    private bool _isUndoing;

    public void Open() => _openLogs++;

    public void Record(Edit edit, ThreadState thread)
    {
        if (!(_isUndoing && edit is SlotEdit))
        {
            scope.Journal.Add(new PendingEdit(this, edit, _isUndoing ? null : Attempt.OpenLogOf(thread)));
        }
    }

    public void Close(OptimisticLog log, bool undo, ThreadState thread)
    {
        if (--_openLogs == 0)
        {
            scope.Ledger = null;
        }

        if (!_writes.Remove(log, out var writes))
        {
            return;
        }

        _isUndoing = true;
        try
        {
            // Newest first, so that removed keys find their old neighbours.
            for (var i = writes.Layers.Count - 1; i >= 0; i--)
            {
                CloseLayer(writes.Layers[i], undo, thread);
            }

            foreach (var (list, history) in writes.Lists)
            {
                _lists[list].Remove(history);
                if (undo)
                {
                    history.UndoOwnEdits(thread);
                }
            }
        }
        finally
        {
            _isUndoing = false;
        }
    }

    /// <summary>Passes what it knows of nodes that have just joined another scope to that scope's ledger. Both gates must be held.</summary>
    public void HandOverMoved()
    {
        foreach (var (log, writes) in _writes)
        {
            foreach (var layer in writes.Layers)
            {
                if (SuccessorFor(layer.FirstEdit.Node, log) is { } successor)
                {
                    successor.WritesOf(log).Layers.Add(layer);
                    if (_slots.Remove(layer.FirstEdit, out var stack))
                    {
                        successor._slots[layer.FirstEdit] = stack;
                    }
                }
            }

            writes.Layers.RemoveAll(layer => layer.FirstEdit.Node.Scope != scope);
            foreach (var (list, history) in writes.Lists)
            {
                if (SuccessorFor(list, log) is { } successor)
                {
                    successor.WritesOf(log).Lists[list] = history;
                    writes.Lists.Remove(list);
                    if (_lists.Remove(list, out var histories))
                    {
                        successor._lists[list] = histories;
                    }
                }
            }
        }
    }

    private OptimisticLedger? SuccessorFor(StateNode node, OptimisticLog log)
    {
        if (node.Scope == scope)
        {
            return null;
        }

        log.Follow(node.Scope);
        return node.Scope.Ledger;
    }

    private void CloseLayer(Layer layer, bool undo, ThreadState thread)
    {
        if (!_slots.TryGetValue(layer.FirstEdit, out var stack) || stack.IndexOf(layer) is not (>= 0 and var index))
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
                stack[index].FirstEdit = layer.FirstEdit;
            }
            else
            {
                layer.FirstEdit.Inverse().Apply(thread);
            }
        }

        if (stack.Count == 0)
        {
            _slots.Remove(layer.FirstEdit);
        }
    }

    private void OnCommitted(SlotEdit edit, OptimisticLog? owner)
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
            stack.Add(new Layer(owner, edit));
            WritesOf(owner).Layers.Add(stack[^1]);
        }
    }

    private void OnCommitted(ListEdit edit, OptimisticLog? owner)
    {
        ListHistory? own = null;
        if (owner is not null && !WritesOf(owner).Lists.TryGetValue(edit.Node, out own))
        {
            WritesOf(owner).Lists[edit.Node] = own = edit.StartHistory();
            _lists.TryAdd(edit.Node, []);
            _lists[edit.Node].Add(own);
        }

        _lists.GetValueOrDefault(edit.Node)?.ForEach(history => history.Add(edit, isOwn: history == own));
    }

    private Writes WritesOf(OptimisticLog log) => _writes.TryGetValue(log, out var writes) ? writes : _writes[log] = new Writes();

    private sealed class Writes
    {
        public List<Layer> Layers { get; } = [];

        public Dictionary<StateNode, ListHistory> Lists { get; } = [];
    }

    /// <summary>Consecutive writes of one attempt to one slot. The first of them knows the value to go back to.</summary>
    private sealed class Layer(OptimisticLog owner, SlotEdit firstEdit)
    {
        public OptimisticLog Owner => owner;

        public SlotEdit FirstEdit { get; set; } = firstEdit;
    }

    private sealed class PendingEdit(OptimisticLedger ledger, Edit edit, OptimisticLog? owner) : JournalEntry
    {
        public override void Commit(ThreadState thread)
        {
            var openOwner = owner is { IsOpen: true } ? owner : null;
            if (edit is SlotEdit slotEdit)
            {
                ledger.OnCommitted(slotEdit, openOwner);
            }
            else
            {
                ledger.OnCommitted((ListEdit)edit, openOwner);
            }
        }
    }
}
