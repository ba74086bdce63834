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

    public static int SizeOf(IEnumerable<HistoryEdit> edits) => edits.Sum(edit => 1 + edit.Left.Length);

    /// <summary>Like <see cref="Edit.Condense"/>. Null unless all are edits to record.</summary>
    public static List<HistoryEdit>? Condense(List<HistoryEdit> edits, UndoableTree tree)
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
        List<Edit> condensed = [.. byNode[true], .. Edit.Condense(byNode[false])];

        // The rest came and went.
        var lasting = FindLasting(condensed, mementos, node => !remembered.Contains(node) || tree.Contains(node));
        var fewer = condensed.FindAll(edit => lasting.Contains(edit.Node)).ConvertAll(edit => new HistoryEdit(edit, UndoMode.Record, Left: [], run));
        fewer.LastOrDefault()?.Left = [.. mementos.Where(memento => lasting.Contains(memento.Node))];
        return fewer;
    }

    /// <summary>Finds the nodes that are in the tree, and those that undoing would bring back.</summary>
    private static HashSet<StateNode> FindLasting(List<Edit> edits, List<Memento> mementos, Func<StateNode, bool> isInTree)
    {
        var (editsOf, mementosOf) = (edits.ToLookup(edit => edit.Node), mementos.ToLookup(memento => memento.Node));
        List<StateNode> found = [.. editsOf.Select(same => same.Key).Union(mementosOf.Select(same => same.Key)).Where(isInTree)];
        HashSet<StateNode> lasting = [];
        for (var i = 0; i < found.Count; i++)
        {
            if (found[i] is var node && lasting.Add(node))
            {
                found.AddRange(editsOf[node].SelectMany(Removed));
                foreach (var memento in mementosOf[node])
                {
                    memento.CollectNodes(found);
                }
            }
        }

        return lasting;
    }
}
