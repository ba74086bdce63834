namespace StateStore;

/// <summary>
/// Undo and redo for one store. Each action, batch, load or direct write is one step, and costs what it changed.
/// Every member is safe from any thread.
/// </summary>
/// <remarks>
/// It covers what belongs to the store's own scope, secrets included. A transaction that fails, cancels itself out or changes only transient state is no
/// step, and neither is an optimistic action that is rolled back. Writes after <c>ConfigureAwait(false)</c> may become steps of their own. A removed
/// store comes back with the state it had when it was removed. A record or array comes back as the same object, so don't change one in place.
/// </remarks>
public sealed partial class StoreHistory : IDisposable
{
    private static readonly ChangeOrigin Undoing = new(nameof(Undo));
    private static readonly ChangeOrigin Redoing = new(nameof(Redo));

    private readonly StoreNode _store;
    private readonly int _limit;
    private readonly UndoableTree _tree;
    private readonly HistoryRecorder _recorder;
    private readonly List<HistoryEntry> _undo = [];
    private readonly List<HistoryEntry> _redo = [];
    private readonly Signal<bool> _canUndo;
    private readonly Signal<bool> _canRedo;
    private int _openGroups;
    private int _timesCleared;
    private HistoryEntry? _groupEntry;
    private bool _isDisposed;

    internal StoreHistory(StoreNode store, int limit)
    {
        (_store, _limit) = (store, limit);
        (_canUndo, _canRedo) = (new(store, false), new(store, false));
        _tree = new(StateTree.Of(store));
        StateTree.Of(store).Add(_recorder = new(_tree, this));
        store.Extras.Resetting += OnResetting;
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
        _recorder.Clear();
        Forget();
        Signal(operation.Thread);
    }

    /// <summary>Stops recording and forgets all steps.</summary>
    public void Dispose()
    {
        using var operation = Operation.Enter(_store);
        if (!_isDisposed)
        {
            _isDisposed = true;
            Clear();
            StateTree.Of(_store).Remove(_recorder);
            _store.Extras.Resetting -= OnResetting;
        }
    }

    /// <summary>Takes the writes of a transaction that has committed.</summary>
    internal void Add(List<HistoryEdit> edits, ThreadState thread)
    {
        var entry = edits.TrueForAll(edit => edit.Mode == UndoMode.Record) ? new([.. edits], edits.Find(edit => edit.Run is not null)?.Run) : FitAroundOtherModes(edits);
        if (!entry.ChangesNothing(_tree))
        {
            Push(entry);
        }

        Signal(thread);
    }

    /// <returns>The edits that make a step.</returns>
    private HistoryEntry FitAroundOtherModes(List<HistoryEdit> edits)
    {
        var start = edits.FindLastIndex(edit => edit.Mode == UndoMode.ClearHistory) + 1;
        if (start > 0)
        {
            Forget();
        }

        // Skipped edits may come between those of the step, and then affect its earlier ones as they do older steps.
        var entry = new HistoryEntry([], edits.Skip(start).FirstOrDefault(edit => edit is { Run: not null, IsSkipped: false })?.Run);
        for (int end; start < edits.Count; start = end)
        {
            var isSkipped = edits[start].IsSkipped;
            end = edits.FindIndex(start, edit => edit.IsSkipped != isSkipped) is >= 0 and var next ? next : edits.Count;
            if (isSkipped)
            {
                _undo.Add(entry);
                SkippedEdits.MakeRoom(_undo, edits[start..end]);
                SkippedEdits.MakeRoom(_redo, edits[start..end]);
                entry = _undo.Remove(entry) ? entry : new([], entry.Run);
            }
            else
            {
                entry.Edits.AddRange(edits[start..end]);
            }
        }

        return entry;
    }

    // A reset that finds nothing to change makes no edit that would clear the steps.
    private void OnResetting(FreshStart start) => _recorder.Add(new(start, UndoMode.ClearHistory, []), _store.Scope);

    private void Forget()
    {
        _undo.Clear();
        _redo.Clear();
        _groupEntry = null;
        _timesCleared++;
    }

    private void Push(HistoryEntry entry)
    {
        _redo.Clear();
        var whole = entry;
        if (IndexOfEntryToContinue(entry) is >= 0 and var index)
        {
            whole = _undo[index];
            _undo.RemoveAt(index);
            whole.Append(entry, _tree);
        }

        // Checking costs the whole entry, so a long one is looked at only when much has been added, as by an optimistic rollback.
        if (whole == entry || whole.Count > (2 * entry.Count) + 16 || !whole.ChangesNothing(_tree))
        {
            _undo.Add(whole);
            _undo.RemoveRange(0, Math.Max(0, _undo.Count - _limit));
        }

        _groupEntry = _openGroups > 0 ? whole : null;
    }

    // An async action's earlier writes move up past what others did since, unless those depend on them.
    private int IndexOfEntryToContinue(HistoryEntry next)
    {
        if (_openGroups > 0)
        {
            return _undo is [.., var top] && top == _groupEntry ? _undo.Count - 1 : -1;
        }

        var index = next.Run is null ? -1 : _undo.FindLastIndex(entry => entry.Run == next.Run);
        return index >= 0 && _undo[index].CanMovePast(_undo[(index + 1)..], next, _tree) ? index : -1;
    }

    private bool Replay(List<HistoryEntry> from, List<HistoryEntry> to, ChangeOrigin origin)
    {
        ThreadState.Current.ThrowIfInSelector($"the history of {_store.Shape.Name}");
        return Transaction.Run(_store, ThreadState.Current, thread =>
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            if (_recorder.Pending.Count > 0)
            {
                throw new InvalidOperationException(
                    $"{origin.Name} was called after the running action or batch had changed {_store.Shape.Name}. Call it first, or after that has ended.");
            }

            // Skipped edits may have left a step nothing to take back.
            using var writing = thread.WriteAs(thread.Writes with { Origin = origin });
            var hasWritten = false;
            while (!hasWritten && from.Count > 0)
            {
                hasWritten = ReplayNewest(from, to, thread);
            }

            return hasWritten;
        });
    }

    private bool ReplayNewest(List<HistoryEntry> from, List<HistoryEntry> to, ThreadState thread)
    {
        var (entry, timesCleared) = (from[^1], _timesCleared);
        var (inverse, remainder) = _recorder.Revert(entry, thread);
        from.RemoveAt(from.Count - 1);
        to.AddRange(inverse.Count > 0 ? [inverse] : []);
        var grown = SkippedEdits.Note(from, remainder);
        Signal(thread);

        // The action that undid or redid it may fail.
        _store.Scope.OnRollback(thread =>
        {
            grown.ForEach(older => older.Entry.Truncate(older.Count));
            to.Remove(inverse);
            from.AddRange(timesCleared == _timesCleared ? [entry] : []);
            Signal(thread);
        });
        return inverse.Count > 0;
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
}
