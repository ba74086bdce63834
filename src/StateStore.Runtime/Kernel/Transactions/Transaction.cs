namespace StateStore;

/// <summary>A transaction, or a savepoint if the scope already has one open. End it with exactly one of its two endings.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Commit and Rollback both leave the operation.")]
internal readonly ref struct Transaction
{
    private readonly Operation _operation;
    private readonly StoreScope? _outerAmbient;
    private readonly long _outerFrame;
    private readonly long _outerJournalFrame;
    private readonly int _outerSavepoint;
    private readonly bool _joinedFlow;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Transaction(ThreadState thread, ScopeMember member, ActionDefinition? action = null)
    {
        _operation = new Operation(thread, member);
        var scope = _operation.Scope;
        ref var journal = ref scope.Journal;
        if (journal.Depth++ == 0)
        {
            journal.Action = action;
            if (thread.Attempt is not null || scope.InspectsTransactions)
            {
                scope.AnyChange?.Mark(thread);
                _joinedFlow = Attempt.JoinTransaction(thread, scope);
            }
        }

        _outerSavepoint = journal.Savepoint;
        journal.Savepoint = journal.Count;
        _outerAmbient = thread.Ambient;
        thread.Ambient = scope;
        _outerFrame = thread.Frame;
        _outerJournalFrame = journal.Frame;
        var frame = thread.Frame = thread.NextStamp();
        journal.Frame = thread.IsEvaluating ? ThreadState.NoSuchFrame : frame;
    }

    public StoreScope Scope => _operation.Scope;

    /// <summary>Runs the function as a transaction that is undone if it throws.</summary>
    public static TResult Run<TState, TResult>(ScopeMember member, TState state, Func<TState, TResult> body)
    {
        var transaction = new Transaction(ThreadState.Current, member);
        TResult result;
        try
        {
            result = body(state);
        }
        catch (Exception error)
        {
            transaction.Rollback(error);
            throw;
        }

        transaction.Commit();
        return result;
    }

    /// <inheritdoc cref="Operation.Exit"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit(Exception? failure = null)
    {
        var thread = _operation.Thread;
        ref var journal = ref Scope.Journal;
        if (--journal.Depth == 0)
        {
            if (thread.IsDiscarding)
            {
                journal.UndoToSavepoint(thread);
            }

            journal.Commit(thread);
        }

        journal.Savepoint = _outerSavepoint;
        journal.Frame = _outerJournalFrame;
        if (_outerAmbient is null)
        {
            // Storing a constant needs no write barrier.
            thread.Ambient = null;
        }
        else
        {
            thread.Ambient = _outerAmbient;
        }

        thread.Frame = _outerFrame;
        if (_joinedFlow)
        {
            thread.Attempt = null;
            thread.IsDiscarding = false;
        }

        _operation.Exit(failure);
    }

    /// <inheritdoc cref="Operation.Exit"/>
    public void Rollback(Exception? failure = null)
    {
        Scope.Journal.UndoToSavepoint(_operation.Thread);
        Commit(failure);
    }
}
