namespace StateStore;

/// <summary>Collects the edits of a store's tree for its history. Guarded by the store's gate.</summary>
internal sealed class HistoryRecorder : IEditRecorder
{
    private readonly TreeTracker _tracker;
    private readonly StoreHistory _history;
    private List<UndoStep> _pending = [];
    private List<UndoStep>? _replayed;

    public HistoryRecorder(TreeTracker tracker, StoreHistory history)
    {
        (_tracker, _history, Tree) = (tracker, history, new(tracker));
        tracker.Add(this);
    }

    public UndoableTree Tree { get; }

    /// <summary>Whether the open transaction has made edits that are not in the history yet.</summary>
    public bool HasPending => _pending.Count > 0;

    public void Stop() => _tracker.Remove(this);

    public void DropPending() => _pending = [];

    public void Record(Edit edit)
    {
        var step = edit.ToUndoStep();
        if (step.IsTransient || !Tree.Contains(edit.Node))
        {
            return;
        }

        var thread = ThreadState.Current;
        (step.Run, step.IsUndoable) = (thread.Attempt?.Run.Outermost, thread.Origin?.IsUndoable ?? true);
        step.Left = step.IsUndoable ? Tree.RememberWhatLeft(step.Removed()) : [];
        (_replayed ?? _pending).Add(step);
        if (_replayed is null)
        {
            edit.Node.Scope.Journal.Add(new Mark(this, step));
        }
    }

    /// <summary>Takes an entry back inside the open transaction.</summary>
    /// <returns>The writes that took, which in turn can be taken back.</returns>
    public HistoryEntry Revert(HistoryEntry entry, ChangeOrigin origin, ThreadState thread)
    {
        var outerOrigin = thread.Origin;
        (_replayed, thread.Origin) = ([], origin);
        try
        {
            entry.Revert(thread);
            return new(_replayed, run: null);
        }
        finally
        {
            (_replayed, thread.Origin) = (null, outerOrigin);
        }
    }

    private void Commit(ThreadState thread)
    {
        var steps = _pending;
        DropPending();
        if (steps.FindLastIndex(step => !step.IsUndoable) is >= 0 and var last)
        {
            _history.Forget(thread);
            steps.RemoveRange(0, last + 1);
        }

        _history.Add(new(steps, steps.Find(step => step.Run is not null)?.Run), thread);
    }

    private sealed class Mark(HistoryRecorder recorder, UndoStep step) : JournalEntry
    {
        public override void Undo(ThreadState thread)
        {
            if (recorder._pending is [.., var last] && last == step)
            {
                recorder._pending.RemoveAt(recorder._pending.Count - 1);
            }
        }

        public override void Commit(ThreadState thread)
        {
            if (recorder.HasPending)
            {
                recorder.Commit(thread);
            }
        }
    }
}
