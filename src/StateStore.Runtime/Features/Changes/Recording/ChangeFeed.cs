namespace StateStore;

/// <summary>The one recorder that all <c>OnChange</c> listeners of a store share. It exists only while there are any.</summary>
internal sealed class ChangeFeed : ChangeRecorder
{
    // One that joins in the middle of a transaction gets only what comes after.
    private readonly OrderedDictionary<ChangeSubscription, long> _firstSequences = [];

    private ChangeFeed(StoreNode store)
        : base(store)
    {
    }

    /// <summary>The gate must be held, here and for what is done with the result.</summary>
    public static ChangeFeed Of(StoreNode store) => StateTree.Of(store).Recorders.OfType<ChangeFeed>().FirstOrDefault() ?? new(store);

    public void Add(ChangeSubscription subscription) => _firstSequences[subscription] = NextSequence;

    public void Remove(ChangeSubscription subscription)
    {
        if (_firstSequences.Remove(subscription) && _firstSequences.Count == 0)
        {
            Tree.Remove(this);
        }
    }

    protected override void OnCommitted(List<ChangeRecord> records, Commit commit, ThreadState thread)
    {
        var all = new CommittedChanges(Store, commit.Action, [.. records]);
        foreach (var (subscription, first) in _firstSequences)
        {
            subscription.Raise(first <= records[0].Sequence ? all : new(Store, commit.Action, From(first, records)), thread);
        }
    }

    private static ChangeRecord[] From(long sequence, List<ChangeRecord> records) => [.. records.FindAll(record => record.Sequence >= sequence)];
}
