namespace StateStore;

/// <summary>
/// A source that changes when a transaction changes anything reachable from its root. It exists only while observed,
/// so unwatched state carries no links to its parents. It stops at nodes of other scopes, whose gates it can't rely on.
/// </summary>
internal sealed partial class StateTree : Source
{
    private readonly Dictionary<StateNode, Parents> _members = [];
    private readonly Dictionary<StateNode, int> _outsiders = [];
    private readonly StateTree[] _alone;
    private readonly NetChange _netChange;

    private StateTree(StateNode root)
        : base(root)
    {
        Root = root;
        (_alone, _netChange) = ([this], new(this));
        Attach(root, parent: null);
        if (root.Scope.Journal.Count > 0)
        {
            // Its first watcher sees writes that may yet be taken back.
            root.Scope.OnRollback(Change);
        }
    }

    public StateNode Root { get; }

    public IEditRecorder[] Recorders { get; private set; } = [];

    public int MemberCount => _members.Count;

    /// <summary>The nodes of other scopes that members hold.</summary>
    public Dictionary<StateNode, int>.KeyCollection Outsiders => _outsiders.Keys;

    /// <summary>The tree of that root. The caller must subscribe to it.</summary>
    public static StateTree Of(StateNode root)
    {
        root.Scope.AssertHeld();
        return Array.Find(root.Trees ?? [], tree => tree.Root == root) ?? new StateTree(root);
    }

    /// <summary>Moves the scope boundary of every tree that has one of these nodes, after they joined a scope.</summary>
    public static void RebuildAround(List<StateNode> moved, ThreadState thread)
    {
        HashSet<StateTree>? trees = null;
        foreach (var node in moved)
        {
            foreach (var tree in node.Trees ?? [])
            {
                (trees ??= []).Add(tree);
            }
        }

        foreach (var tree in trees ?? [])
        {
            tree.Rebuild(thread);
        }
    }

    public Parents ParentsOf(StateNode member) => _members[member];

    /// <summary>A recorder keeps the tree alive as a subscriber does.</summary>
    public void Add(IEditRecorder recorder)
    {
        Root.Scope.AssertHeld();
        Recorders = [.. Recorders, recorder];
    }

    public void Remove(IEditRecorder recorder)
    {
        Root.Scope.AssertHeld();
        Recorders = Array.FindAll(Recorders, other => other != recorder);
        OnUnobserved();
    }

    public void Record(Edit edit, ThreadState thread)
    {
        _netChange.Add(edit, Root.Scope);
        foreach (var recorder in Recorders)
        {
            recorder.Record(edit, thread);
        }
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
            // Watchers have to subscribe to the trees of the new outsiders.
            Change(thread);
        }
        else
        {
            Marking.MarkSubscribers(this, thread);
        }
    }

    // The change waits for the commit, when it is known whether the write survived.
    private sealed class NetChange(StateTree tree) : CommitBuffer<Edit>
    {
        // Every edit of a collection is a net change, and all those of one property are or none is.
        protected override List<Edit> Condense(List<Edit> newest)
        {
            HashSet<object> seen = [];
            return newest.FindAll(edit => seen.Add(edit.Node is StoreNode ? edit.Target : edit.Node));
        }

        protected override void OnCommitted(List<Edit> edits, Commit commit, ThreadState thread)
        {
            if (edits.Exists(static edit => edit.IsNetChange))
            {
                tree.Change(thread);
            }
        }
    }
}
