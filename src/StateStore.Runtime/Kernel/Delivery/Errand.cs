namespace StateStore;

/// <summary>Runs a scope's listeners after a write in another scope. If the scope is busy, the thread pool waits for it in the writer's place.</summary>
internal sealed class Errand(StoreScope scope) : IThreadPoolWorkItem, IErrorSink
{
    /// <summary>Set once there is a second scope. An app that has only the default one is trimmed of it, and of the thread pool.</summary>
    public static Action<ThreadState, StoreScope>? RunHereOrLater { get; private set; }

    public static void Enable() => RunHereOrLater ??= static (thread, scope) =>
    {
        if (scope.Gate.TryEnter(thread.Id) || (!Volatile.Read(ref scope.HasErrand) && GateWaiters.TrySpin(thread, scope)))
        {
            Deliver(thread, scope);
        }
        else if (!Interlocked.Exchange(ref scope.HasErrand, true))
        {
            ThreadPool.UnsafeQueueUserWorkItem(new Errand(scope), preferLocal: false);
        }
    };

    public void Execute()
    {
        var thread = ThreadState.Current;
        using var pause = thread.Pause(sink: this);
        thread.Acquire(scope);
        Interlocked.Exchange(ref scope.HasErrand, false);
        Deliver(thread, scope);
    }

    // The scope has no handler for it, and the writer has gone.
    public void Accept(Exception error) => UnhandledErrors.Report(error);

    private static void Deliver(ThreadState thread, StoreScope scope)
    {
        scope.Inbox.Drain(thread, scope);
        Delivery.RunAndRelease(thread, scope);
    }
}
