namespace StateStore;

/// <summary>A transaction, or a savepoint if the scope already has one open. End it with exactly one of its two endings.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Commit and Rollback both leave the operation.")]
internal readonly ref struct Transaction
{
    private readonly Operation _operation;
    private readonly StoreScope? _outerAmbient;
    private readonly long _outerStamp;
    private readonly long _outerJournalStamp;
    private readonly int _outerSavepoint;
    private readonly bool _joinedFlow;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Transaction(ThreadState thread, ScopeMember member, IActionName? action = null)
    {
        _operation = new Operation(thread, member, action);
        var scope = _operation.Scope;
        ref var journal = ref scope.Journal;
        if (journal.Depth++ == 0)
        {
            journal.Action = action;
            if (thread.Writes.Owner is not null || scope.InspectsTransactions)
            {
                scope.AnyChange?.Mark(thread);
                _joinedFlow = WriteFlow.Join(thread, scope);
            }
        }

        _outerSavepoint = journal.Savepoint;
        journal.Savepoint = journal.Count;
        _outerAmbient = thread.Ambient;
        thread.Ambient = scope;
        _outerStamp = thread.Stamp;
        _outerJournalStamp = journal.Stamp;
        var stamp = thread.Stamp = thread.NextStamp();
        journal.Stamp = thread.IsEvaluating ? ThreadState.NoStamp : stamp;
    }

    public StoreScope Scope => _operation.Scope;

    /// <summary>Whether a rollback would have anything to undo.</summary>
    public bool HasWritten => Scope.Journal.Count > Scope.Journal.Savepoint;

    /// <summary>Runs the function as a transaction that is undone if it throws.</summary>
    [StackTraceHidden]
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

    /// <inheritdoc cref="Run{TState, TResult}"/>
    [StackTraceHidden]
    public static void Run<TState>(ScopeMember member, TState state, Action<TState> body) => Run(member, (state, body), static call =>
    {
        call.body(call.state);
        return default(NoResult);
    });

    /// <inheritdoc cref="Operation.Exit"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit(Exception? failure = null)
    {
        var thread = _operation.Thread;
        ref var journal = ref Scope.Journal;

        var savepoint = journal.Savepoint;
        journal.Savepoint = _outerSavepoint;
        journal.Stamp = _outerJournalStamp;
        if (_outerAmbient is null)
        {
            // Storing a constant needs no write barrier.
            thread.Ambient = null;
        }
        else
        {
            thread.Ambient = _outerAmbient;
        }

        thread.Stamp = _outerStamp;
        if (--journal.Depth == 0)
        {
            if (thread.Writes.IsDiscarded)
            {
                journal.ReportDiscarding(thread);
                journal.UndoToSavepoint(thread);
            }

            journal.Commit(thread);
        }
        else if (journal.Count > CommitBuffer.LongRun)
        {
            journal.MergeSince(savepoint);
        }

        if (_joinedFlow)
        {
            (thread.Writes.Owner, thread.Writes.IsDiscarded) = (null, false);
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
