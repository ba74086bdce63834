namespace StateStore.Tests;

public static class Threads
{
    /// <summary>Long enough for any healthy wait on a busy machine. It turns a hang into a failure.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static Task Start(Action body) => Task.Factory.StartNew(body, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public static Task RunTogether(params Action[] bodies) => Task.WhenAll(bodies.Select(Start)).WaitAsync(Patience);

    /// <summary>Runs the body on another thread and blocks until it is done, which fails if this thread holds a lock it needs.</summary>
    public static void Elsewhere(Action body) => Assert.True(Start(body).Wait(Patience));

    /// <summary>Starts the body, and returns once its thread is blocked, as it is at a gate that the caller holds.</summary>
    public static Task StartUntilBlocked(Action body)
    {
        Thread? thread = null;
        var task = Start(() =>
        {
            Volatile.Write(ref thread, Thread.CurrentThread);
            body();
        });
        Assert.True(SpinWait.SpinUntil(() => Volatile.Read(ref thread)?.ThreadState.HasFlag(ThreadState.WaitSleepJoin) == true, Patience));
        return task;
    }

    public static void Await(ManualResetEventSlim signal) => Assert.True(signal.Wait(Patience));

    public static void Meet(Barrier barrier) => Assert.True(barrier.SignalAndWait(Patience));

    public static Action Repeat(int times, Action body) => () =>
    {
        for (var i = 0; i < times; i++)
        {
            body();
        }
    };
}
