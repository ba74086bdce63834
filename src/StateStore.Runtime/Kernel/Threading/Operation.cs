namespace StateStore;

/// <summary>A stretch of code that holds a scope's gate. Leaving the outermost one runs the listeners that became due.</summary>
internal readonly ref struct Operation
{
    private readonly bool _acquired;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Operation(ThreadState thread, ScopeMember member, IActionName? action = null)
    {
        _acquired = thread.Acquire(member, out var scope, action);
        Thread = thread;
        Scope = scope;
        thread.Depth++;
    }

    public ThreadState Thread { get; }

    public StoreScope Scope { get; }

    public static Operation Enter(ScopeMember member) => new(ThreadState.Current, member);

    /// <summary>Runs a function that only reads, with all it reads held still. It starts again if it has to give way in a deadlock.</summary>
    [StackTraceHidden]
    public static TResult Read<TState, TResult>(ScopeMember member, TState state, Func<TState, ThreadState, TResult> read)
    {
        var thread = ThreadState.Current;
        if (thread.Depth > 0)
        {
            thread.Retain(member);
            return read(state, thread);
        }

        while (true)
        {
            var operation = new Operation(thread, member);
            thread.CanRetry = true;
            try
            {
                return read(state, thread);
            }
            catch (ScopeDeadlockException)
            {
                // Releasing the gates below lets the other side finish.
            }
            finally
            {
                thread.CanRetry = false;
                operation.ExitAfterReading();
            }
        }
    }

    /// <param name="failure">An exception already on its way to the caller.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exit(Exception? failure = null)
    {
        if (--Thread.Depth == 0)
        {
            Thread.ReleaseRetained();
            Thread.NotifyAndRelease(Scope);
            Thread.Settle(failure);
        }
        else
        {
            ExitNested(Thread, Scope, _acquired);
        }
    }

    /// <summary>Leaves an outermost operation that wrote nothing. Listeners waiting here are due to another thread's write, and are left to it.</summary>
    public void ExitAfterReading()
    {
        Thread.Depth--;
        Thread.ReleaseRetained();
        Thread.Release(Scope);
        Thread.Settle();
    }

    public void Dispose() => Exit();

    // Static, so that the struct can stay in registers.
    private static void ExitNested(ThreadState thread, StoreScope scope, bool acquired)
    {
        if (acquired)
        {
            thread.NotifyAndRelease(scope);
        }
        else if (!scope.Notifications.IsEmpty)
        {
            // The outer holder may be a reader, which notifies nobody.
            thread.Notify(scope);
        }
    }
}
