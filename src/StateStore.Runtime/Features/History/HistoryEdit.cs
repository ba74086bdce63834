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
}
