namespace StateStore;

/// <summary>Stands for one optimistic attempt in the ledgers of the scopes it writes to.</summary>
internal sealed class OptimisticLog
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
                (scope.Ledger ??= new OptimisticLedger(scope)).Open();
            }
        }
    }

    /// <summary>Makes the attempt's writes final, or takes back those that still stand, in one transaction per scope.</summary>
    public void Close(bool undo, ActionDefinition action, ThreadState thread)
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
            CloseIn(scope, undo, action, thread);
        }
    }

    private void CloseIn(StoreScope scope, bool undo, ActionDefinition action, ThreadState thread)
    {
        Transaction transaction;
        try
        {
            transaction = new Transaction(thread, scope.Home, action);
        }
        catch (ScopeDeadlockException)
        {
            // The attempt ended inside its caller's transaction, which the holder of this scope is waiting for.
            thread.Defer(() => CloseIn(scope, undo, action, thread));
            return;
        }

        // A superseded attempt's writes are discarded, but not the undoing of its earlier ones.
        var wasDiscarding = thread.IsDiscarding;
        thread.IsDiscarding = false;
        try
        {
            scope.Ledger!.Close(this, undo, thread);
        }
        finally
        {
            transaction.Commit();
            thread.IsDiscarding = wasDiscarding;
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
