namespace StateStore;

/// <summary>Collects the edits of a store's tree for its history. Guarded by the store's gate.</summary>
internal sealed class HistoryRecorder(UndoableTree tree, StoreHistory history) : CommitBuffer<HistoryEdit>, IEditRecorder
{
    private List<HistoryEdit>? _reverting;

    public void Record(Edit edit, ThreadState thread)
    {
        if (edit.IsTransient || !tree.Contains(edit.Node))
        {
            return;
        }

        var mode = thread.Writes.Origin?.Undo ?? UndoMode.Record;
        var left = mode == UndoMode.ClearHistory ? [] : tree.RememberWhatLeft(HistoryEdit.Removed(edit));
        var kept = new HistoryEdit(edit, mode, left, Attempt.Of(thread)?.Run.Outermost);
        _reverting?.Add(kept);
        if (_reverting is null)
        {
            Add(kept, edit.Node.Scope);
        }
    }

    /// <summary>Takes an entry back inside the open transaction.</summary>
    /// <returns>The writes that took, which in turn can be taken back, and what <see cref="HistoryEntry.Revert"/> gave.</returns>
    public (HistoryEntry Inverse, List<HistoryEdit> Remainder) Revert(HistoryEntry entry, ThreadState thread)
    {
        try
        {
            return (new(_reverting = []), entry.Revert(thread));
        }
        finally
        {
            _reverting = null;
        }
    }

    protected override void OnCommitted(List<HistoryEdit> edits, Commit commit, ThreadState thread) => history.Add(edits, thread);

    protected override List<HistoryEdit>? Condense(List<HistoryEdit> newest) => HistoryEdit.Condense(newest, tree);

    protected override int SizeFrom(int start) => HistoryEdit.SizeOf(Pending.Skip(start));
}
