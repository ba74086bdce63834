namespace StateStore;

/// <summary>
/// Undo and redo for one store. Each action, batch, load or direct write is one step, and costs what it changed.
/// Every member is safe from any thread.
/// </summary>
public sealed partial class StoreHistory : IDisposable
{
    private static readonly ChangeOrigin Undoing = new(nameof(Undo));
    private static readonly ChangeOrigin Redoing = new(nameof(Redo));

    private readonly StoreNode _store;
    private readonly int _limit;
    private readonly HistoryRecorder _recorder;
    private readonly List<HistoryEntry> _undo = [];
    private readonly List<HistoryEntry> _redo = [];
    private readonly Signal<bool> _canUndo;
    private readonly Signal<bool> _canRedo;
    private int _openGroups;
    private HistoryEntry? _groupEntry;
    private bool _isDisposed;

    internal StoreHistory(StoreNode store, int limit)
    {
        (_store, _limit) = (store, limit);
        (_canUndo, _canRedo) = (new(store, false), new(store, false));
        _recorder = new(TreeTracker.Of(store), this);
    }

    /// <summary>Whether there is a step to undo. It is tracked like state.</summary>
    public bool CanUndo => _canUndo.Value;

    /// <summary>Whether there is a step to redo. It is tracked like state.</summary>
    public bool CanRedo => _canRedo.Value;

    /// <summary>Takes back the newest step, as one transaction.</summary>
    /// <returns>False if there was none.</returns>
    /// <exception cref="InvalidOperationException">The action or batch that calls it has already changed the store.</exception>
    public bool Undo() => Replay(_undo, _redo, Undoing);

    /// <summary>Makes the step that was last undone again. A new change to the store forgets what there was to redo.</summary>
    /// <inheritdoc cref="Undo"/>
    public bool Redo() => Replay(_redo, _undo, Redoing);

    /// <summary>Makes all that changes until the result is disposed one step, such as the many moves of one drag. Groups can overlap.</summary>
    public IDisposable Group()
    {
        CountGroup(+1);
        return new Subscription(() => CountGroup(-1));
    }

    /// <summary>Forgets all steps, and leaves the state as it is.</summary>
    public void Clear()
    {
        using var operation = Operation.Enter(_store);
        _recorder.DropPending();
        Forget(operation.Thread);
    }

    /// <summary>Stops recording and forgets all steps.</summary>
    public void Dispose()
    {
        using var operation = Operation.Enter(_store);
        if (!_isDisposed)
        {
            _isDisposed = true;
            Clear();
            _recorder.Stop();
        }
    }

    /// <summary>The gate must be held.</summary>
    internal void Forget(ThreadState thread)
    {
        _undo.Clear();
        _redo.Clear();
        _groupEntry = null;
        Signal(thread);
    }

    /// <summary>Takes the writes of a transaction as it commits.</summary>
    internal void Add(HistoryEntry entry, ThreadState thread)
    {
        var tree = _recorder.Tree;
        if (entry.ChangesNothing(tree))
        {
            return;
        }

        _redo.Clear();
        var whole = entry;
        if (IndexOfEntryToContinue(entry) is >= 0 and var index)
        {
            whole = _undo[index];
            _undo.RemoveAt(index);
            whole.Append(entry);
        }

        // Checking costs the whole entry, so a long one is looked at only when much has been added, as by an optimistic rollback.
        if (whole == entry || whole.Count > (2 * entry.Count) + 16 || !whole.ChangesNothing(tree))
        {
            _undo.Add(whole);
            _undo.RemoveRange(0, Math.Max(0, _undo.Count - _limit));
        }

        _groupEntry = _openGroups > 0 ? whole : null;
        Signal(thread);
    }

    // An async action's earlier writes move up past what others did since, unless those depend on them.
    private int IndexOfEntryToContinue(HistoryEntry next)
    {
        if (_openGroups > 0)
        {
            return _undo is [.., var top] && top == _groupEntry ? _undo.Count - 1 : -1;
        }

        var index = next.Run is null ? -1 : _undo.FindLastIndex(entry => entry.Run == next.Run);
        return index >= 0 && _undo[index].CanMovePast(_undo[(index + 1)..], next, _recorder.Tree) ? index : -1;
    }

    private bool Replay(List<HistoryEntry> from, List<HistoryEntry> to, ChangeOrigin origin)
    {
        StateNode.ThrowIfInSelector(ThreadState.Current, $"the history of {_store.Shape.Name}");
        return Transaction.Run(_store, ThreadState.Current, thread =>
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            if (_recorder.HasPending)
            {
                throw new InvalidOperationException(
                    $"{origin.Name} was called after the running action or batch had changed {_store.Shape.Name}. Call it first, or after that has ended.");
            }

            if (from is not [.., var entry])
            {
                return false;
            }

            var inverse = _recorder.Revert(entry, origin, thread);
            _store.Scope.Journal.Add(new Replayed(this, from, to, entry, inverse));
            Move(from, to, inverse, thread);
            return true;
        });
    }

    private void Move(List<HistoryEntry> from, List<HistoryEntry> to, HistoryEntry replacement, ThreadState thread)
    {
        from.RemoveAt(from.Count - 1);
        to.Add(replacement);
        Signal(thread);
    }

    private void CountGroup(int change)
    {
        using var operation = Operation.Enter(_store);
        _openGroups += change;
        _groupEntry = _openGroups > 0 ? _groupEntry : null;
    }

    private void Signal(ThreadState thread)
    {
        _canUndo.Set(_undo.Count > 0, thread);
        _canRedo.Set(_redo.Count > 0, thread);
    }

    /// <summary>Puts the step back if the action that undid or redid it fails.</summary>
    private sealed class Replayed(StoreHistory history, List<HistoryEntry> from, List<HistoryEntry> to, HistoryEntry entry, HistoryEntry inverse) : JournalEntry
    {
        public override void Undo(ThreadState thread)
        {
            if (to is [.., var top] && top == inverse)
            {
                history.Move(to, from, entry, thread);
            }
        }
    }
}
