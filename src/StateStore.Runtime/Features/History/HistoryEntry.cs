namespace StateStore;

/// <summary>The edits that one undo takes back, oldest first.</summary>
/// <param name="steps">The edits.</param>
/// <param name="run">The async action that made them, whose later stretches belong here too.</param>
internal sealed class HistoryEntry(List<UndoStep> steps, ActionRun? run)
{
    // What the first steps touched. It is brought up to date only when another entry comes in between.
    private Footprint? _footprint;

    public ActionRun? Run => run;

    public int Count => steps.Count;

    private List<UndoStep> Steps => steps;

    public void Append(HistoryEntry later) => steps.AddRange(later.Steps);

    public void Revert(ThreadState thread)
    {
        for (var i = steps.Count - 1; i >= 0; i--)
        {
            foreach (var memento in steps[i].Left.Where(memento => !memento.IsCurrent))
            {
                InScopeOf(memento.Node, thread, memento.Restore);
            }

            InScopeOf(steps[i].Edit.Node, thread, steps[i].Revert);
        }
    }

    /// <summary>Whether the steps, which are the newest, cancel out.</summary>
    public bool ChangesNothing(UndoableTree tree)
    {
        Dictionary<SlotEdit, (UndoStep First, UndoStep Last)> slots = new(SlotEdit.SameSlot);
        Dictionary<StateNode, Stack<UndoStep>> lists = [];
        foreach (var step in steps)
        {
            if (step.Edit is SlotEdit slot)
            {
                slots[slot] = (slots.TryGetValue(slot, out var known) ? known.First : step, step);
            }
            else if (!lists.TryAdd(step.Edit.Node, new([step])) && lists[step.Edit.Node] is var open)
            {
                if (open.TryPeek(out var previous) && step.TakesBack(previous))
                {
                    open.Pop();
                }
                else
                {
                    open.Push(step);
                }
            }
        }

        // If the rest cancels out, then what is outside the tree now was outside before.
        return slots.All(slot => slot.Value.Last.TakesBack(slot.Value.First) || !tree.Contains(slot.Key.Node))
            && lists.All(list => list.Value.Count == 0 || !tree.Contains(list.Key))
            && steps.SelectMany(step => step.Left).All(memento => memento.IsCurrent || !tree.Contains(memento.Node));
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

        var own = (_footprint ??= new()).CatchUp(steps);
        HashSet<StateNode> placed = [.. own.Placed, .. own.Placed.Count > 0 ? newest.Steps.SelectMany(step => step.Removed()) : []];
        return !later.SelectMany(entry => entry.Steps).Any(step =>
            (step.Edit is SlotEdit slot ? own.Slots.Contains(slot) : own.Written.Contains(step.Edit.Node))
            || step.Carried().Any(node => own.Written.Contains(node) || own.Placed.Contains(node))
            || (placed.Count > 0 && (!tree.Contains(step.Edit.Node) || tree.IsWithin(step.Edit.Node, placed))));
    }

    // A store that left the tree of the default scope may have joined another scope since.
    private static void InScopeOf(StateNode node, ThreadState thread, Action<ThreadState> write) => Transaction.Run(node, (write, thread), static call =>
    {
        call.write(call.thread);
        return default(NoResult);
    });

    private sealed class Footprint
    {
        private int _stepCount;

        public HashSet<SlotEdit> Slots { get; } = new(SlotEdit.SameSlot);

        public HashSet<StateNode> Written { get; } = [];

        /// <summary>The stores and collections that were put in or taken out.</summary>
        public HashSet<StateNode> Placed { get; } = [];

        public Footprint CatchUp(List<UndoStep> steps)
        {
            for (; _stepCount < steps.Count; _stepCount++)
            {
                var step = steps[_stepCount];
                Slots.UnionWith(step.Edit is SlotEdit slot ? [slot] : []);
                Written.Add(step.Edit.Node);
                Placed.UnionWith(step.Carried());
            }

            return this;
        }
    }
}
