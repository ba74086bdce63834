namespace StateStore;

/// <summary>The callers waiting for a scope, or one store in it, to have no running action and no undelivered notification. Guarded by the gate.</summary>
internal sealed class IdleWaiters(StoreScope scope)
{
    private readonly List<(ScopeMember Target, TaskCompletionSource Done)> _waiters = [];

    /// <param name="target">A store's node, or the home of a scope.</param>
    public static bool IsIdle(ScopeMember target) => Operation.Read(target, target, static (target, _) => IsIdleHeld(target));

    /// <inheritdoc cref="IsIdle"/>
    public static async Task WhenIdleAsync(ScopeMember target, CancellationToken cancellationToken)
    {
        // Something may have started between the signal and this continuation, or the store may have joined another scope.
        while (Operation.Read(target, target, static (target, _) => Register(target)) is { } done)
        {
            using var registration = cancellationToken.Register(() => done.TrySetCanceled(cancellationToken));
            await done.Task.ConfigureAwait(false);
        }
    }

    /// <summary>Call it whenever the scope may have become idle.</summary>
    public void Check(ThreadState thread)
    {
        scope.AssertHeld();
        _waiters.RemoveAll(waiter =>
        {
            var isOver = waiter.Done.Task.IsCompleted || waiter.Target.Scope != scope || IsIdleHeld(waiter.Target);
            if (isOver)
            {
                thread.Defer(() => waiter.Done.TrySetResult());
            }

            return isOver;
        });

        if (_waiters.Count == 0)
        {
            scope.Idle = null;
        }
    }

    private static TaskCompletionSource? Register(ScopeMember target)
    {
        if (IsIdleHeld(target))
        {
            return null;
        }

        if (target.Scope.Journal.IsOpen)
        {
            // The caller's own transaction may end with nothing to deliver, and then nobody would check.
            ThreadState.Current.Notify(target.Scope);
        }

        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        (target.Scope.Idle ??= new IdleWaiters(target.Scope))._waiters.Add((target, done));

        // A last listener ends without the gate. After this, either it sees the waiter or the check sees that it has ended.
        Interlocked.MemoryBarrierProcessWide();
        target.Scope.Idle.Check(ThreadState.Current);
        return done;
    }

    private static bool IsIdleHeld(ScopeMember target)
    {
        var scope = target.Scope;
        return scope.IsDisposed || (!target.HasWork && !scope.Journal.IsOpen && !scope.Notifications.HasAnyAbout(target));
    }
}

/// <summary>Something under way in a scope, such as the runs of one action.</summary>
internal interface IScopeWork
{
    /// <summary>Ends it at once, which takes it out of <see cref="StoreScope.Work"/>.</summary>
    void Abandon(ThreadState thread);
}
