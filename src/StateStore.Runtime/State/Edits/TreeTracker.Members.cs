namespace StateStore;

// Keeping the members, and who holds each, in step with the state.
internal sealed partial class TreeTracker
{
    // Scratch space for walking, empty between walks.
    private readonly Stack<Link> _links = new();
    private readonly List<StateNode> _children = [];

    /// <summary>Whether the root holds the node, however indirectly.</summary>
    /// <param name="node">Any node.</param>
    /// <param name="counts">Chooses the links from a parent to a child that count. The default is all.</param>
    public bool Reaches(StateNode node, Func<StateNode, StateNode, bool>? counts = null)
    {
        if (node == Root || !_members.TryGetValue(node, out var parents) || parents.IsEmpty)
        {
            return node == Root;
        }

        HashSet<StateNode> seen = [node];
        var pending = new Stack<(StateNode Child, IEnumerator<StateNode> Parents)>([(node, parents.Distinct().GetEnumerator())]);
        while (pending.TryPeek(out var top))
        {
            if (!top.Parents.MoveNext())
            {
                pending.Pop();
                continue;
            }

            var parent = top.Parents.Current;
            if (counts?.Invoke(parent, top.Child) == false)
            {
                continue;
            }

            if (parent == Root)
            {
                return true;
            }

            if (seen.Add(parent) && _members.TryGetValue(parent, out var next))
            {
                pending.Push((parent, next.Distinct().GetEnumerator()));
            }
        }

        return false;
    }

    public void Relink<T>(StateNode parent, ReadOnlySpan<T> removed, ReadOnlySpan<T> added)
    {
        // Adding first keeps a child that only changes place from being detached and walked again.
        foreach (var item in added)
        {
            if (StateNode.Of(item) is { } child)
            {
                Attach(child, parent);
            }
        }

        foreach (var item in removed)
        {
            if (StateNode.Of(item) is { } child)
            {
                _links.Push(new(child, parent));
            }
        }

        DetachLinks();
    }

    private void Attach(StateNode node, StateNode? parent)
    {
        for (var link = new Link(node, parent); link.Node is not null; _links.TryPop(out link))
        {
            if (link.Node.Scope != Root.Scope)
            {
                _outsiders[link.Node] = _outsiders.GetValueOrDefault(link.Node) + 1;
                continue;
            }

            if (!_members.TryGetValue(link.Node, out var parents))
            {
                _members[link.Node] = parents = new Parents();
                link.Node.Trackers = link.Node.Trackers is { } others ? [.. others, this] : _alone;
                link.Node.EndConstruction();
                PushChildren(link.Node);
            }

            if (link.Parent is not null)
            {
                parents.Add(link.Parent);
            }
        }
    }

    // A node with parents left is looked at last, and once: it may be one that thousands of removed rows all held.
    private void DetachLinks()
    {
        HashSet<StateNode>? stillHeld = null;
        while (_links.Count > 0)
        {
            while (_links.TryPop(out var link))
            {
                if (_outsiders.Remove(link.Node, out var count) && count > 1)
                {
                    _outsiders[link.Node] = count - 1;
                }
                else if (_members.TryGetValue(link.Node, out var parents) && parents.Remove(link.Parent!) && link.Node != Root)
                {
                    if (parents.IsEmpty)
                    {
                        Drop(link.Node);
                    }
                    else
                    {
                        (stillHeld ??= []).Add(link.Node);
                    }
                }
            }

            // Counting parents is not enough: the members of a removed cycle still hold each other.
            if (stillHeld is not null)
            {
                DropUnreachable(stillHeld);
                stillHeld = null;
            }
        }
    }

    private void DropUnreachable(HashSet<StateNode> nodes)
    {
        foreach (var node in nodes)
        {
            if (!Reaches(node))
            {
                Drop(node);
            }
        }
    }

    private void Drop(StateNode node)
    {
        if (_members.Remove(node))
        {
            Leave(node);
            PushChildren(node);
        }
    }

    private void PushChildren(StateNode node)
    {
        node.CollectChildren(_children);
        foreach (var child in _children)
        {
            _links.Push(new(child, node));
        }

        _children.Clear();
    }

    private void DetachAll()
    {
        foreach (var node in _members.Keys)
        {
            Leave(node);
        }

        _members.Clear();
        _outsiders.Clear();
    }

    private void Leave(StateNode node) =>
        node.Trackers = node.Trackers!.Length == 1 ? null : Array.FindAll(node.Trackers, other => other != this);

    private readonly record struct Link(StateNode Node, StateNode? Parent);
}
