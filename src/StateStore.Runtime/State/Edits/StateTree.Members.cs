namespace StateStore;

// Keeping the members, and who holds each, in step with the state.
internal sealed partial class StateTree
{
    // Scratch space for walking, empty between walks.
    private readonly Stack<Holding> _holdings = new();
    private readonly List<StateNode> _children = [];

    /// <summary>Whether the root holds the node, however indirectly.</summary>
    /// <param name="node">Any node.</param>
    /// <param name="counts">Chooses the pairs of a parent and a child that count. The default is all.</param>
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

    public void Replace<T>(StateNode parent, ReadOnlySpan<T> removed, ReadOnlySpan<T> added)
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
                _holdings.Push(new(child, parent));
            }
        }

        DetachHoldings();
    }

    private void Attach(StateNode node, StateNode? parent)
    {
        for (var holding = new Holding(node, parent); holding.Node is not null; _holdings.TryPop(out holding))
        {
            if (holding.Node.Scope != Root.Scope)
            {
                _outsiders[holding.Node] = _outsiders.GetValueOrDefault(holding.Node) + 1;
                continue;
            }

            if (!_members.TryGetValue(holding.Node, out var parents))
            {
                _members[holding.Node] = parents = new Parents();
                holding.Node.Trees = holding.Node.Trees is { } others ? [.. others, this] : _alone;
                holding.Node.EndConstruction();
                PushChildren(holding.Node);
            }

            if (holding.Parent is not null)
            {
                parents.Add(holding.Parent);
            }
        }
    }

    // A node with parents left is looked at last, and once: it may be one that thousands of removed rows all held.
    private void DetachHoldings()
    {
        HashSet<StateNode>? stillHeld = null;
        while (_holdings.Count > 0)
        {
            while (_holdings.TryPop(out var holding))
            {
                if (_outsiders.Remove(holding.Node, out var count) && count > 1)
                {
                    _outsiders[holding.Node] = count - 1;
                }
                else if (_members.TryGetValue(holding.Node, out var parents) && parents.Remove(holding.Parent!) && holding.Node != Root)
                {
                    if (parents.IsEmpty)
                    {
                        Drop(holding.Node);
                    }
                    else
                    {
                        (stillHeld ??= []).Add(holding.Node);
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
            _holdings.Push(new(child, node));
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
        node.Trees = node.Trees!.Length == 1 ? null : Array.FindAll(node.Trees, other => other != this);

    private readonly record struct Holding(StateNode Node, StateNode? Parent);
}
