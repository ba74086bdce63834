namespace StateStore;

/// <summary>An edit as history keeps it.</summary>
/// <param name="Edit">The edit.</param>
/// <param name="Mode">What its origin asks for. One to skip is only in an entry to tell where that entry's list items have gone.</param>
/// <param name="Left">The state of what it took out of the tree.</param>
/// <param name="Run">The async action it was part of.</param>
internal sealed record HistoryEdit(Edit Edit, UndoMode Mode, Memento[] Left, ActionRun? Run = null)
{
    public Memento[] Left { get; set; } = Left;

    public StateNode Node => Edit.Node;

    public bool IsSkipped => Mode == UndoMode.Skip;

    /// <summary>The stores and collections that it took out or put in, and all that left with them.</summary>
    public List<StateNode> Carried()
    {
        var nodes = Removed(Edit);
        Edit.CollectNodes(nodes, added: true);
        nodes.AddRange(Left.Select(memento => memento.Node));
        return nodes;
    }

    public static List<StateNode> Removed(Edit edit)
    {
        List<StateNode> nodes = [];
        edit.CollectNodes(nodes, added: false);
        return nodes;
    }

    /// <summary>Like <see cref="Edit.Condense"/>. Null unless all are edits to record.</summary>
    public static List<HistoryEdit>? Condense(List<HistoryEdit> edits)
    {
        if (!edits.TrueForAll(edit => edit.Mode == UndoMode.Record))
        {
            return null;
        }

        // A node's first mementos put back all that happened to it later. It may have changed unseen since, so its earlier edits stay as they are.
        HashSet<StateNode> remembered = [];
        List<Memento> mementos = [];
        List<Edit> needed = [];
        foreach (var edit in edits)
        {
            needed.AddRange(remembered.Contains(edit.Node) ? [] : [edit.Edit]);
            mementos.AddRange(Array.FindAll(edit.Left, memento => !remembered.Contains(memento.Node)));
            remembered.UnionWith(edit.Left.Select(memento => memento.Node));
        }

        var run = edits.Find(edit => edit.Run is not null)?.Run;
        var byNode = needed.ToLookup(edit => remembered.Contains(edit.Node));
        List<HistoryEdit> fewer = [.. byNode[true].Concat(Edit.Condense(byNode[false])).Select(edit => new HistoryEdit(edit, UndoMode.Record, Left: [], run))];
        fewer[^1].Left = [.. mementos];
        return fewer;
    }
}
