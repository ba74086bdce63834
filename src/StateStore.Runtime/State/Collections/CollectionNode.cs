namespace StateStore;

/// <summary>
/// What the tracked collections share. Writers hold the scope's gate. A bare read must not wait for a whole transaction,
/// so it takes only the latch, which a writer holds for the moment it rearranges the storage.
/// </summary>
internal abstract partial class CollectionNode(ITrackedCollection facade) : StateNode
{
    private SpinLock _latch = new(enableThreadOwnerTracking: false);
    private Source? _contents;
    private LongRun? _longRun;
    private byte _editsInLongTransactions;

    internal override object Facade => facade;

    /// <summary>The node that held it first, for naming a write when no tree is watching.</summary>
    public StateNode? FirstHolder { get; set; }

    /// <summary>Changes with every edit.</summary>
    public Source Contents => _contents ??= NewSource();

    /// <summary>Told of each change as it is carried out, a rollback's too.</summary>
    public ICollectionFollower? Follower { get; set; }

    public abstract string Kind { get; }

    /// <summary>Begins a read of the whole collection.</summary>
    public Latch BeginRead()
    {
        HoldForReading()?.Track(Contents, ThreadState.Current);
        return TakeLatch();
    }

    /// <summary>Begins a write. Check everything that can fail before the first edit: leaving always commits.</summary>
    public OpenWrite BeginWrite()
    {
        var thread = ThreadState.Current;
        if (IsNewborn(thread))
        {
            return new OpenWrite(thread);
        }

        thread.ThrowIfInSelector(Kind);
        return thread.IsInTransaction(Scope) ? new OpenWrite(thread) : new OpenWrite(thread, this);
    }

    public Latch TakeLatch() => new(ref _latch);

    [Conditional("DEBUG")]
    public void AssertLatched() => Debug.Assert(_latch.IsHeld, "The latch must be held.");

    internal override void OnMoved(StoreScope from, ThreadState thread) => Adoption.Recheck(_contents, thread);

    /// <summary>Holds the scope if this thread is in an operation, and returns the reader to track for, if any.</summary>
    protected Observer? HoldForReading()
    {
        if (!ThreadState.IsInOperation)
        {
            return null;
        }

        var thread = ThreadState.Current;
        thread.Retain(this);
        return ReaderOf(thread);
    }

    /// <summary>Fewer edits that undo as much as these, which are its newest. Null to keep them.</summary>
    protected abstract List<Edit>? CondenseForRollback(List<Edit> edits);

    protected Source NewSource()
    {
        EndConstruction();
        return new Source(this);
    }

    /// <summary>Makes an edit that has just been carried out part of the transaction.</summary>
    protected void Record(Edit edit, ThreadState thread)
    {
        Debug.Assert(thread.IsInTransaction(Scope), "Every write is part of a transaction.");
        // In a long transaction, a collection that is edited again and again gets a buffer that can be condensed.
        if (_longRun is null && (Scope.Journal.Count < CommitBuffer.LongRun || ++_editsInLongTransactions < 16))
        {
            Scope.Journal.Add(edit);
        }
        else
        {
            (_longRun ??= new(this)).Add(edit, Scope);
        }

        Contents.Change(thread);
        if (IsRecorded)
        {
            Announce(edit, thread);
        }
    }

    internal readonly ref struct Latch
    {
        private readonly ref SpinLock _latch;

        public Latch(ref SpinLock latch)
        {
            var taken = false;
            latch.Enter(ref taken);
            _latch = ref latch;
        }

        public void Dispose() => _latch.Exit(useMemoryBarrier: false);
    }

    internal readonly ref struct OpenWrite
    {
        private readonly Transaction _transaction;
        private readonly bool _ownsTransaction;

        public OpenWrite(ThreadState thread) => Thread = thread;

        public OpenWrite(ThreadState thread, CollectionNode node)
        {
            Thread = thread;
            _transaction = new Transaction(thread, node);
            _ownsTransaction = true;
        }

        public ThreadState Thread { get; }

        public void Dispose()
        {
            if (_ownsTransaction)
            {
                _transaction.Commit();
            }
        }
    }

    /// <summary>Stands in the journal for the edits of a collection that one transaction keeps changing.</summary>
    private sealed class LongRun(CollectionNode node) : CommitBuffer<Edit>
    {
        public override ScopeMember Written => node;

        protected override void OnRolledBack(Edit edit, ThreadState thread) => edit.Undo(thread);

        protected override List<Edit>? Condense(List<Edit> newest) => node.CondenseForRollback(newest);

        protected override void OnTransactionEnded() => (node._longRun, node._editsInLongTransactions) = (null, 0);

        protected override void OnCommitted(List<Edit> items, Commit commit, ThreadState thread)
        {
        }
    }
}
