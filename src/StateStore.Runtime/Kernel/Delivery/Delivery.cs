namespace StateStore;

/// <summary>
/// Empties a scope's notification queue. Each reaction is evaluated under the gate just before its listener is called without it,
/// so a listener gets the newest committed value and never an older one after it. Several threads may do this at once.
/// </summary>
internal static class Delivery
{
    private const int MaxRounds = 100;

    // No listener runs in this round, so later ones come only from what the error handler wrote. Those get as many rounds again.
    private const int StoppedRound = MaxRounds + 1;
    private const int FinalRound = 2 * StoppedRound;

    /// <summary>The next round in which no listener runs, which may be this one.</summary>
    public static int StopAfter(int round) => round <= StoppedRound ? StoppedRound : Math.Max(round, FinalRound);

    /// <summary>Entered with the gate held and no operation open. Never throws.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RunAndRelease(ThreadState thread, StoreScope scope)
    {
        if (scope.SynchronizationContext is { } context)
        {
            PostedDelivery.PostAndRelease(thread, scope, context);
        }
        else
        {
            RunHereAndRelease(thread, scope);
        }
    }

    /// <inheritdoc cref="RunAndRelease"/>
    public static void RunHereAndRelease(ThreadState thread, StoreScope scope)
    {
        Debug.Assert(thread.Holds(scope) && thread.Depth == 0, "Listeners run outside every operation.");
        // The loop is kept free of handlers, which would cost it its registers.
        var progress = default(Progress);
        do
        {
            try
            {
                RunQueue(thread, scope, ref progress);
                break;
            }
            catch (Exception error)
            {
                progress.Error = error;
            }
        }
        while (Recover(thread, scope, ref progress));

        thread.Round = 0;
    }

    private static void RunQueue(ThreadState thread, StoreScope scope, ref Progress progress)
    {
        ref var queue = ref scope.Notifications;
        while (!queue.IsEmpty && queue.Holds == 0)
        {
            var reaction = queue.Dequeue();
            if ((reaction.IsRunning || reaction.Home.Scope != scope) && !IsOursAfterAll(reaction, thread, scope))
            {
                continue;
            }

            progress.Reaction = reaction;
            (thread.Round, thread.Depth, thread.CanRetry) = (reaction.Round, 1, true);
            var isDue = reaction.IsActiveIn(scope) && reaction.Prepare(thread);
            EndPreparing(reaction, thread);
            if (!isDue)
            {
                continue;
            }

            var isLast = progress.IsLast = BeginCall(reaction, thread, scope);
            if (thread.Round > MaxRounds && thread.Round == StopAfter(thread.Round))
            {
                StopLoop(reaction, thread);
            }

            if (reaction.IsActiveIn(scope))
            {
                reaction.Invoke(thread);
            }

            if (!EndCall(reaction, isLast, thread, scope))
            {
                return;
            }
        }

        scope.Idle?.Check(thread);
        thread.Release(scope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void EndPreparing(Reaction reaction, ThreadState thread)
    {
        (thread.Depth, thread.CanRetry) = (0, false);
        thread.ReleaseRetained();
        reaction.ListIfReadingOtherScopes();
    }

    /// <summary>Claims the reaction and releases the gate.</summary>
    /// <returns>Whether this is the last call, after which the gate need not be taken again.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool BeginCall(Reaction reaction, ThreadState thread, StoreScope scope)
    {
        ref var queue = ref scope.Notifications;
        var isLast = queue.IsEmpty && !queue.IsLastCallRunning && !reaction.IsContended;
        if (isLast)
        {
            queue.IsLastCallRunning = true;
        }
        else
        {
            queue.Running++;
        }

        reaction.IsRunning = true;
        thread.Release(scope);
        return isLast;
    }

    /// <returns>Whether the gate is held again and the queue must be looked at.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool EndCall(Reaction reaction, bool isLast, ThreadState thread, StoreScope scope)
    {
        if (isLast)
        {
            // No fence separates these writes from the reads. The rare thread that needs one makes it for both.
            reaction.IsRunning = false;
            scope.Notifications.IsLastCallRunning = false;
            if (!reaction.MustRunAgain && Volatile.Read(ref scope.Idle) is null)
            {
                return false;
            }
        }

        EndCallUnderGate(reaction, isLast, thread, scope);
        return true;
    }

    private static void EndCallUnderGate(Reaction reaction, bool isLast, ThreadState thread, StoreScope scope)
    {
        thread.Acquire(scope);
        if (!isLast)
        {
            scope.Notifications.Running--;
            reaction.IsRunning = false;
        }

        if (reaction.MustRunAgain || reaction.Home.Scope != scope)
        {
            Requeue(reaction, thread);
        }
    }

    /// <summary>Leaves a reaction to the scope it has moved to, or to the thread that is running it, unless that one has just finished.</summary>
    private static bool IsOursAfterAll(Reaction reaction, ThreadState thread, StoreScope scope)
    {
        if (reaction.Home.Scope != scope)
        {
            Marking.Mark(reaction, thread);
            return false;
        }

        reaction.MustRunAgain = true;
        if (!reaction.IsContended)
        {
            reaction.IsContended = true;
            Interlocked.MemoryBarrierProcessWide();
        }

        if (reaction.IsRunning)
        {
            return false;
        }

        reaction.MustRunAgain = false;
        return true;
    }

    /// <inheritdoc cref="EndCall"/>
    private static bool Recover(ThreadState thread, StoreScope scope, ref Progress progress)
    {
        var (reaction, error) = (progress.Reaction!, progress.Error!);
        var wasPreparing = thread.Depth > 0;
        if (wasPreparing)
        {
            EndPreparing(reaction, thread);
            progress.IsLast = BeginCall(reaction, thread, scope);
        }

        if (wasPreparing && error is ScopeDeadlockException)
        {
            // The gate has just been given up, which lets the other side finish first.
            reaction.MustRunAgain = true;
        }
        else if (thread.Round >= FinalRound)
        {
            // The handler is part of this loop, and calling it would keep the loop going.
            thread.KeepError(error);
        }
        else
        {
            scope.Report(error, thread);
        }

        return EndCall(reaction, progress.IsLast, thread, scope);
    }

    // It keeps its round: another thread's write is not this listener's doing.
    private static void Requeue(Reaction reaction, ThreadState thread)
    {
        reaction.MustRunAgain = false;
        thread.Round = reaction.Round - 1;
        Marking.Mark(reaction, thread);
    }

    [DoesNotReturn]
    private static void StopLoop(Reaction reaction, ThreadState thread)
    {
        reaction.Skip(thread);
        throw new InvalidOperationException(
            $"Listeners were still changing state after {MaxRounds} rounds, so {reaction.Description} was not run again. " +
            "Make it stop writing once the state is right, or derive the value with a selector.");
    }

    /// <summary>What the loop was doing when user code threw.</summary>
    private ref struct Progress
    {
        public Reaction? Reaction;
        public bool IsLast;
        public Exception? Error;
    }
}
