namespace StateStore;

/// <summary>Runs a body as a transaction, and again whenever something it read has changed.</summary>
internal sealed class Effect(ScopeMember home, Action body, string? name) : Reaction(home)
{
    private bool _mustRun = true;

    public override bool IsPure => false;

    public override string Description => DisplayText.Lambda("the effect", name);

    public Effect Start()
    {
        Home.Scope.ThrowIfDisposed();
        var thread = ThreadState.Current;
        Exception? failure = null;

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
    public override bool Prepare(ThreadState thread) => true;

    public override void Invoke(ThreadState thread)
    {
        var isOutermost = thread.Depth == 0;
        while (true)
        {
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
            if (IsObserved && (_mustRun || DeepRecursion.InputsChanged(this, thread)))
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
            body();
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
