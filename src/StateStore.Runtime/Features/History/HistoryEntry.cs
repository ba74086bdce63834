namespace StateStore;

/// <summary>One step of a history: the edits that one undo takes back, oldest first.</summary>
/// <param name="edits">The edits.</param>
/// <param name="run">The async action that made them, whose later stretches belong here too.</param>
internal sealed class HistoryEntry(List<HistoryEdit> edits, ActionRun? run = null)
{
    private Footprint? _footprint;
    private int _condenseAt = CommitBuffer.LongRun;

    public ActionRun? Run => run;

    public int Count => edits.Count;

    public List<HistoryEdit> Edits => edits;

    /// <summary>What the edits touched. It is worked out only when someone else's edits come in between.</summary>
    public Footprint Footprint => (_footprint ??= new()).CatchUp(edits);

    /// <summary>Goes on with the newest edits of the tree.</summary>
    public void Append(HistoryEntry later, UndoableTree tree)
    {
        edits.AddRange(later.Edits);
        if (edits.Count >= _condenseAt)
        {
            (edits, _footprint) = (HistoryEdit.Condense(edits, tree) ?? edits, null);
            _condenseAt = Math.Max(CommitBuffer.LongRun, 2 * HistoryEdit.SizeOf(edits));
        }
    }

    /// <returns>The skipped edits of its lists, as the entries before it have to see them from now on.</returns>
    public List<HistoryEdit> Revert(ThreadState thread)
    {
        List<HistoryEdit> remainder = [];
        var shared = edits.Where(edit => edit.IsSkipped).Select(edit => edit.Node).ToHashSet();
        var reverted = new HashSet<StateNode>();
        for (var i = edits.Count - 1; i >= 0; i--)
        {
            // Each write gets a transaction, since a store that left the tree of the default scope may have joined another scope.
            var edit = edits[i].Edit;
            foreach (var memento in edits[i].Left.Where(memento => !memento.IsCurrent))
            {
                Transaction.Run(memento.Node, thread, memento.Restore);
            }

            if (!shared.Contains(edit.Node))
            {
                Transaction.Run(edit.Node, thread, edit.Revert);
            }
            else if (reverted.Add(edit.Node))
            {
                var log = ((ListEdit)edit).StartLog();
                edits.FindAll(other => other.Node == edit.Node).ForEach(other => log.Add((ListEdit)other.Edit, isOwn: !other.IsSkipped));
                Transaction.Run(edit.Node, thread, log.RevertOwn);
                remainder.AddRange(log.Remainder().Select(other => new HistoryEdit(other, UndoMode.Skip, Left: [])));
            }
        }

        return remainder;
    }

    /// <summary>Drops the edits that match, which is asked newest first.</summary>
    public void Drop(Predicate<HistoryEdit> matches)
    {
        edits.Reverse();
        edits.RemoveAll(matches);
        edits.Reverse();
        _footprint = null;
    }

    public void Truncate(int count)
    {
        edits.RemoveRange(count, edits.Count - count);
        _footprint = null;
    }

    /// <summary>Whether the edits, which are the newest, cancel out.</summary>
    public bool ChangesNothing(UndoableTree tree)
    {
        Dictionary<SlotEdit, (HistoryEdit First, HistoryEdit Last)> slots = new(SlotEdit.SameSlot);
        Dictionary<StateNode, Stack<HistoryEdit>> lists = [];
        foreach (var edit in edits)
        {
            if (edit.Edit is SlotEdit slot)
            {
                slots[slot] = (slots.TryGetValue(slot, out var known) ? known.First : edit, edit);
            }
            else if (!lists.TryAdd(edit.Node, new([edit])) && lists[edit.Node] is var open)
            {
                if (open.TryPeek(out var previous) && edit.Edit.TakesBack(previous.Edit))
                {
                    open.Pop();
                }
                else
                {
                    open.Push(edit);
                }
            }
        }

        // If the rest cancels out, then what is outside the tree now was outside before.
        return slots.All(slot => slot.Value.Last.Edit.TakesBack(slot.Value.First.Edit) || !tree.Contains(slot.Key.Node))
            && lists.All(list => list.Value.Count == 0 || !tree.Contains(list.Key))
            && edits.SelectMany(edit => edit.Left).All(memento => memento.IsCurrent || !tree.Contains(memento.Node));
    }

    /// <summary>Whether the state would be the same had this entry come after those. It may say no when unsure.</summary>
    /// <param name="later">The entries after this one.</param>
    /// <param name="newest">What has been written since all of them.</param>
    /// <param name="tree">The tree as it is now.</param>
    public bool CanMovePast(List<HistoryEntry> later, HistoryEntry newest, UndoableTree tree)
    {
        if (later.Count == 0)
        {
            return true;
        }

        var own = Footprint;
        HashSet<StateNode> placed = [.. own.Placed, .. own.Placed.Count > 0 ? newest.Edits.SelectMany(edit => HistoryEdit.Removed(edit.Edit)) : []];
        return !later.SelectMany(entry => entry.Edits).Any(edit =>
            (edit.Edit is SlotEdit slot ? own.Slots.Contains(slot) : own.Written.Contains(edit.Node))
            || edit.Carried().Any(node => own.Written.Contains(node) || own.Placed.Contains(node))
            || (placed.Count > 0 && (!tree.Contains(edit.Node) || tree.IsWithin(edit.Node, placed))));
    }
}
