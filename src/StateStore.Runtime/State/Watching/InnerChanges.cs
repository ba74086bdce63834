namespace StateStore;

/// <summary>Lets a watcher whose value is a store or collection depend on everything inside it.</summary>
internal sealed class InnerChanges
{
    private List<(StateTree Tree, long Version)> _seen = [];
    private List<(StateTree Tree, long Version)> _current = [];

    /// <returns>Whether the node is the one given last time and something inside it has changed since, or may have while it went untracked.</returns>
    public bool Track(StateNode root, Observer watcher, ThreadState thread)
    {
        _current.Clear();
        Add(root, watcher, thread);

        // A tree stops at stores of other scopes, and each of those has a tree of its own.
        for (var i = 0; i < _current.Count; i++)
        {
            foreach (var outsider in _current[i].Tree.Outsiders)
            {
                Add(outsider, watcher, thread);
            }
        }

        (_seen, _current) = (_current, _seen);
        var changed = _current.Count > 0 && _current[0].Tree.Root == _seen[0].Tree.Root && !AreSame(_seen, _current);
        _current.Clear();
        return changed;
    }

    private static bool AreSame(List<(StateTree Tree, long Version)> left, List<(StateTree Tree, long Version)> right)
    {
        var same = left.Count == right.Count;
        for (var i = 0; same && i < left.Count; i++)
        {
            same = left[i] == right[i];
        }

        return same;
    }

    private void Add(StateNode node, Observer watcher, ThreadState thread)
    {
        thread.Retain(node);
        var tree = StateTree.Of(node);
        if (tree.LastReadBy != watcher.RunStamp)
        {
            watcher.Track(tree, thread);
            _current.Add((tree, tree.Version));
        }
    }
}
