namespace StateStore;

/// <summary>What the edits of one history entry touched.</summary>
internal sealed class Footprint
{
    private int _editCount;

    public HashSet<SlotEdit> Slots { get; } = new(SlotEdit.SameSlot);

    public HashSet<StateNode> Written { get; } = [];

    /// <summary>The stores and collections that were put in or taken out.</summary>
    public HashSet<StateNode> Placed { get; } = [];

    /// <summary>Those that have a memento.</summary>
    public HashSet<StateNode> Left { get; } = [];

    public int SkippedEdits { get; private set; }

    /// <param name="edits">The same edits as last time, and perhaps more.</param>
    public Footprint CatchUp(List<HistoryEdit> edits)
    {
        for (; _editCount < edits.Count; _editCount++)
        {
            var edit = edits[_editCount];
            Slots.UnionWith(edit.Edit is SlotEdit slot ? [slot] : []);
            Written.Add(edit.Node);
            Placed.UnionWith(edit.Carried());
            Left.UnionWith(edit.Left.Select(memento => memento.Node));
            SkippedEdits += edit.IsSkipped ? 1 : 0;
        }

        return this;
    }
}
