namespace StateStore;

/// <summary>
/// A source that changes when a transaction changes anything reachable from its root. It exists only while observed,
/// so unwatched state carries no links to its parents. It stops at nodes of other scopes, whose gates it can't rely on.
/// </summary>
internal sealed partial class TreeTracker : Source
{
    private readonly Dictionary<StateNode, Parents> _members = [];
    private readonly Dictionary<StateNode, int> _outsiders = [];
    private readonly TreeTracker[] _alone;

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
