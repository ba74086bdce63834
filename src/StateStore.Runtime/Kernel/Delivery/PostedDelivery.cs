namespace StateStore;

/// <summary>Moves a scope's deliveries to its synchronization context, one at a time however many transactions come before it runs.</summary>
internal static class PostedDelivery
{
    public static void PostAndRelease(ThreadState thread, StoreScope scope, SynchronizationContext context)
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

    private static void Post(ThreadState thread, StoreScope scope, SynchronizationContext context) => thread.Defer(() =>
    {
        try
        {
            context.Post(static scope => Run((StoreScope)scope!), scope);
        }
        catch
        {
            // The listeners stay queued, and the next transaction posts again.
            thread.Acquire(scope);
            scope.Notifications.IsPosted = false;
            thread.Release(scope);
            throw;
        }
    });

    private static void Run(StoreScope scope)
    {
        var thread = ThreadState.Current;
        if (thread.Depth > 0)
        {
            // A nested message loop, such as a dialog opened by an action.
            thread.Defer(() => Run(scope));
            return;
        }

        var outerRound = thread.Round;
        using var pause = thread.Pause();
        thread.Acquire(scope);
        scope.Notifications.IsPosted = false;
        Delivery.RunHereAndRelease(thread, scope);
        thread.Round = outerRound;
    }
}
