namespace StateStore;

/// <summary>
/// A source that changes when a transaction changes anything reachable from its root. It exists only while observed,
/// so unwatched state carries no links to its parents. It stops at nodes of other scopes, whose gates it can't rely on.
/// </summary>
internal sealed class TreeTracker : Source
{
    private readonly Dictionary<StateNode, Parents> _members = [];
    private readonly Dictionary<StateNode, int> _outsiders = [];
    private readonly TreeTracker[] _alone;

    // Scratch space for walking, empty between walks.
    private readonly Stack<Link> _links = new();
    private readonly List<StateNode> _children = [];

    private TreeTracker(StateNode root)
        : base(root)
    {
        Root = root;
        _alone = [this];
        Attach(root, parent: null);
        if (root.Scope.Journal.Count > 0)
        {
            root.Scope.Journal.Add(new BornInTransaction(this));
        }
    }

    public StateNode Root { get; }

    public IEditRecorder[] Recorders { get; private set; } = [];

    public int MemberCount => _members.Count;

    /// <summary>The nodes of other scopes that members hold.</summary>
    public Dictionary<StateNode, int>.KeyCollection Outsiders => _outsiders.Keys;

    /// <summary>The tracker of that root. The gate must be held, and the caller must subscribe to it.</summary>
    public static TreeTracker Of(StateNode root) => Array.Find(root.Trackers ?? [], tracker => tracker.Root == root) ?? new TreeTracker(root);

    /// <summary>Moves the scope boundary of every tracker that has one of these nodes, after they joined a scope.</summary>
    public static void RebuildAround(List<StateNode> moved, ThreadState thread)
    {
        HashSet<TreeTracker>? trackers = null;
        foreach (var node in moved)
        {
            foreach (var tracker in node.Trackers ?? [])
            {
                (trackers ??= []).Add(tracker);
            }
        }

        foreach (var tracker in trackers ?? [])
        {
            tracker.Rebuild(thread);
        }
    }

    public Parents ParentsOf(StateNode member) => _members[member];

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

    /// <summary>A recorder keeps the tracker alive as a subscriber does.</summary>
    public void Add(IEditRecorder recorder) => Recorders = [.. Recorders, recorder];

    public void Remove(IEditRecorder recorder)
    {
        Recorders = Array.FindAll(Recorders, other => other != recorder);
        OnUnobserved();
    }

    public void Record(Edit edit)
    {
        Root.Scope.Journal.Add(new RecordedEdit(this, edit));
        foreach (var recorder in Recorders)
        {
            recorder.Record(edit);
        }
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

    public override void OnUnobserved()
    {
        if (FirstSubscriber is null && Recorders.Length == 0)
        {
            DetachAll();
        }
    }

    private void Rebuild(ThreadState thread)
    {
        var outsidersBefore = _outsiders.Count;
        DetachAll();
        Attach(Root, parent: null);
        if (_outsiders.Count > outsidersBefore)
        {
            // Watchers have to subscribe to the trackers of the new outsiders.
            Change(thread);
        }
        else
        {
            Marking.MarkSubscribers(this, thread);
        }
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

    // The change waits for the commit, when it is known whether the write survived.
    private sealed class RecordedEdit(TreeTracker tracker, Edit edit) : JournalEntry
    {
        public override void Commit(ThreadState thread)
        {
            if (edit.IsNetChange)
            {
                tracker.Change(thread);
            }
        }
    }

    // Its first watcher saw writes that are now being taken back.
    private sealed class BornInTransaction(TreeTracker tracker) : JournalEntry
    {
        public override void Undo(ThreadState thread) => tracker.Change(thread);
    }
}
