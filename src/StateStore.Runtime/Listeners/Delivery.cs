namespace StateStore;

/// <summary>
/// Empties a scope's notification queue. Each reaction is evaluated under the gate just before its listener is called without it,
/// so a listener gets the newest committed value and never an older one after it. Several threads may do this at once.
/// </summary>
internal static class Delivery
{
    public const int MaxRounds = 100;

    /// <summary>Entered with the gate held and no operation open. Never throws.</summary>
    public static void RunAndRelease(ThreadState thread, StoreScope scope, bool isPosted = false)
    {
        ref var queue = ref scope.Notifications;
        if (scope.SynchronizationContext is { } context && !isPosted)
        {
            PostAndRelease(thread, scope, context);
            return;
        }

        while (!queue.IsEmpty && queue.Holds == 0)
        {
            var reaction = queue.Dequeue();
            if (reaction.IsRunning || !reaction.IsActive || reaction.Home.Scope != scope)
            {
                PassOver(reaction, thread, scope);
                continue;
            }

            thread.Round = reaction.Round;
            if (Prepare(reaction, thread, out var error) || error is not null)
            {
                reaction.IsRunning = true;
                queue.Running++;
                thread.Release(scope);
                Call(reaction, error, thread, scope);
                thread.Acquire(scope);
                queue.Running--;
                reaction.IsRunning = false;
                if (reaction.MustRunAgain || reaction.Home.Scope != scope)
                {
                    Requeue(reaction, thread);
                }
            }
        }

        thread.Round = 0;
        scope.Idle?.Check(thread);
        thread.Release(scope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Prepare(Reaction reaction, ThreadState thread, out Exception? error)
    {
        thread.Depth = 1;
        thread.CanRetry = true;
        var isDue = TryPrepare(reaction, thread, out error);
        thread.CanRetry = false;
        thread.Depth = 0;
        thread.ReleaseRetained();
        reaction.ListIfReadingOtherScopes();
        return isDue;
    }

    private static bool TryPrepare(Reaction reaction, ThreadState thread, out Exception? error)
    {
        error = null;
        try
        {
            return reaction.Prepare(thread);
        }
        catch (Exception caught)
        {
            error = caught;
            return false;
        }
    }

    private static void Call(Reaction reaction, Exception? error, ThreadState thread, StoreScope scope)
    {
        if (error is ScopeDeadlockException)
        {
            // The gate has just been given up, which lets the other side finish first.
            Requeue(reaction, thread);
            return;
        }

        try
        {
            if (error is null && thread.Round > MaxRounds)
            {
                reaction.Skip(thread);
                error = new InvalidOperationException(
                    $"Listeners were still changing state after {MaxRounds} rounds, so {reaction.Description} was not run again. " +
                    "Make it stop writing once the state is right, or derive the value with a selector.");
            }
            else if (error is null && reaction.IsActive)
            {
                reaction.Invoke(thread);
            }
        }
        catch (Exception caught)
        {
            error = caught;
        }

        if (error is not null)
        {
            scope.Report(error, thread);
        }
    }

    private static void PassOver(Reaction reaction, ThreadState thread, StoreScope scope)
    {
        if (reaction.Home.Scope != scope)
        {
            Marking.Mark(reaction, thread);
        }
        else if (reaction.IsRunning)
        {
            reaction.MustRunAgain = true;
        }
    }

    // It keeps its round: another thread's write is not this listener's doing.
    private static void Requeue(Reaction reaction, ThreadState thread)
    {
        reaction.MustRunAgain = false;
        thread.Round = reaction.Round - 1;
        Marking.Mark(reaction, thread);
    }

    private static void PostAndRelease(ThreadState thread, StoreScope scope, SynchronizationContext context)
    {
        ref var queue = ref scope.Notifications;
        if (!queue.IsPosted && !queue.IsEmpty && queue.Holds == 0)
        {
            queue.IsPosted = true;
            Post(thread, scope, context);
        }

        scope.Idle?.Check(thread);
        thread.Release(scope);
    }

    private static void Post(ThreadState thread, StoreScope scope, SynchronizationContext context) =>
        thread.Defer(() => context.Post(static scope => RunPosted((StoreScope)scope!), scope));

    private static void RunPosted(StoreScope scope)
    {
        var thread = ThreadState.Current;
        if (thread.Depth > 0)
        {
            // A nested message loop, such as a dialog opened by an action.
            thread.Defer(() => RunPosted(scope));
            return;
        }

        var outerRound = thread.Round;
        thread.Pause();
        thread.Acquire(scope);
        scope.Notifications.IsPosted = false;
        RunAndRelease(thread, scope, isPosted: true);
        thread.Round = outerRound;
        thread.Resume();
    }
}
