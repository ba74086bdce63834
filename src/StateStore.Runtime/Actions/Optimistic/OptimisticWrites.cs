namespace StateStore;

/// <summary>Stands for the writes of one optimistic attempt in the ledgers of the scopes it writes to.</summary>
internal sealed class OptimisticWrites(Attempt attempt)
{
    private readonly List<StoreScope> _scopes = [];
    private volatile bool _isOpen = true;

    public bool IsOpen => _isOpen;

    /// <summary>Has the scope's edits recorded from now on. The scope's gate must be held.</summary>
    public void Join(StoreScope scope)
    {
        lock (_scopes)
        {
            if (_isOpen)
            {
                Follow(scope);
            }
        }
    }

    /// <summary>Like <see cref="Join"/>, for a scope that earlier writes have moved to. A <see cref="Close"/> under way gets to it too.</summary>
    public void Follow(StoreScope scope)
    {
        lock (_scopes)
        {
            if (!_scopes.Contains(scope))
            {
                _scopes.Add(scope);
                OptimisticLedger.Of(scope).Open();
            }
        }
    }

    /// <summary>Makes the attempt's writes final, or takes back those that still stand, in one transaction per scope.</summary>
    public void Close(bool undo, ThreadState thread)
    {
        lock (_scopes)
        {
            if (!_isOpen)
            {
                return;
            }

            _isOpen = false;
        }

        while (TakeScope() is { } scope)
        {
            CloseIn(scope, undo, thread);
        }
    }

    private void CloseIn(StoreScope scope, bool undo, ThreadState thread)
    {
        // History and the logger count a rollback as part of the attempt. It is not discarded, even if the attempt is superseded.
        using var pause = thread.Pause(sink: attempt.Run);
        using var writing = thread.WriteAs(thread.Writes with { Owner = attempt, IsDiscarded = false });
        Transaction transaction;
        try
        {
            transaction = new Transaction(thread, scope.Home, attempt.Run.Action);
        }
        catch (ScopeDeadlockException)
        {
            // The attempt ended inside its caller's transaction, which the holder of this scope is waiting for.
            thread.Defer(() => CloseIn(scope, undo, thread));
            return;
        }

        try
        {
            OptimisticLedger.Of(scope).Close(this, undo, thread);
        }
        finally
        {
            transaction.Commit();
        }
    }

    private StoreScope? TakeScope()
    {
        lock (_scopes)
        {
            if (_scopes is not [var first, ..])
            {
                return null;
            }

            _scopes.RemoveAt(0);
            return first;
        }
    }
}
