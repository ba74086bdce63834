namespace StateStore;

/// <summary>Hears of a store's writes as they commit, where a listener might be held back or posted. For the other packages.</summary>
/// <param name="store">The store, whose gate must be held.</param>
/// <param name="wants">Chooses writes by their origin, before any work is done for them.</param>
/// <param name="onCommitted">Gets each write as a change for each place it shows at. It runs with the gate held, and must not throw.</param>
internal sealed class CommitListener(IStore store, Predicate<ChangeOrigin?> wants, Action<List<List<StateChange>>, Commit> onCommitted) : ChangeRecorder(StoreNode.Of(store)), IDisposable
{
    /// <summary>Whether that is the store, or one inside it.</summary>
    public bool Covers(IStore other) => Array.IndexOf(StoreNode.Of(other).Trees ?? [], Tree) >= 0;

    public void Dispose()
    {
        using var operation = Operation.Enter(Store);
        Tree.Remove(this);
    }

    protected override object? AuthorOf(Edit edit, ThreadState thread) => wants(thread.Writes.Origin) ? this : null;

    protected override void OnCommitted(List<ChangeRecord> records, Commit commit, ThreadState thread) =>
        onCommitted(records.ConvertAll(record => record.Places.ConvertAll(place => new StateChange(record, place))), commit);
}
