namespace StateStore;

/// <summary>Runs a body as a transaction, and again whenever something it read has changed.</summary>
internal class Effect(ScopeMember home, Action? body, string? name) : Reaction(home)
{
    private bool _mustRun = true;
    private Effect? _outer;

    public override bool IsPure => false;

    public override string Description => DisplayText.Lambda("the effect", name);

    public Effect Start()
    {
        Home.Scope.ThrowIfDisposed();
        var thread = ThreadState.Current;
        Exception? failure = null;
        if (thread.Reader is Effect outer && Evaluation.Of(thread).IsTracking)
        {
            _outer = outer.TryAdopt(this) ? outer : null;
        }

        // An effect whose first run fails has no owner, so it must be gone before anything could run it again.
        thread.Pause();
        try
        {
            Invoke(thread);
        }
        catch (Exception error)
        {
            failure = error;
            Dispose();
            throw;
        }
        finally
        {
            ResumeOrDispose(thread, failure);
        }

        return this;
    }

    // The inputs are checked in the same transaction as the run, or they could change in between.
    public override bool Prepare(ThreadState thread)
    {
        for (var outer = _outer; outer is not null; outer = outer._outer)
        {
            if (outer.IsMarked && outer.Home.Scope == Home.Scope)
            {
                // Its owner goes first, and may end it.
                Marking.MarkHeld(this, thread);
                return false;
            }
        }

        return true;
    }

    public override void Invoke(ThreadState thread)
    {
        var isOutermost = thread.Depth == 0;
        while (true)
        {
            BeforeRun(thread);
            var transaction = new Transaction(thread, Home);
            var couldRetry = thread.CanRetry;
            thread.CanRetry |= isOutermost;
            try
            {
                RunIfDue(thread);
            }
            catch (Exception error)
            {
                thread.CanRetry = couldRetry;
                RollBack(transaction, error, thread);
                if (isOutermost && error is ScopeDeadlockException)
                {
                    continue;
                }

                throw;
            }

            thread.CanRetry = couldRetry;
            transaction.Commit();
            return;
        }
    }

    public override void Skip(ThreadState thread) => Operation.Read(Home, this, static (effect, thread) =>
    {
        InputCheck.RefreshInputs(effect, thread);
        return true;
    });

    protected virtual bool TryAdopt(Effect inner) => false;

    protected virtual void BeforeRun(ThreadState thread)
    {
    }

    protected virtual bool IsReady(ThreadState thread) => true;

    protected virtual void RunBody() => body!();

    // Checking runs selectors, and one of those may dispose it.
    protected bool IsDue(ThreadState thread) => IsActive && (_mustRun = _mustRun || DeepRecursion.InputsChanged(this, thread)) && IsActive;

    // A run that read its own writes would be set off by their undoing, and fail again in every round.
    private void RollBack(Transaction transaction, Exception error, ThreadState thread)
    {
        try
        {
            var hasWritten = transaction.HasWritten;
            transaction.Scope.Journal.UndoToSavepoint(thread);
            if (hasWritten && !_mustRun && error is not ScopeDeadlockException)
            {
                InputCheck.AcceptInputs(this, thread);
            }
        }
        finally
        {
            transaction.Commit(error);
        }
    }

    private void RunIfDue(ThreadState thread)
    {
        try
        {
            if (IsDue(thread) && IsReady(thread))
            {
                Run(thread);
            }
        }
        finally
        {
            ListIfReadingOtherScopes();
        }
    }

    private void Run(ThreadState thread)
    {
        Evaluation.Begin(out var evaluation, this, thread);
        try
        {
            RunBody();
            thread.ThrowIfInterrupted();
        }
        finally
        {
            _mustRun = thread.Interruption is not null;
            evaluation.End(thread);
        }
    }

    private void ResumeOrDispose(ThreadState thread, Exception? failure)
    {
        try
        {
            thread.Resume(failure);
        }
        catch
        {
            Dispose();
            throw;
        }
    }
}
