using System.Collections.Concurrent;

namespace StateStore.Tests;

/// <summary>A synchronization context with one thread, like a UI's.</summary>
public sealed class UiThread : SynchronizationContext
{
    private readonly BlockingCollection<(SendOrPostCallback Callback, object? State)> _queue = [];

    /// <summary>Runs a test on a UI thread, or with no context at all.</summary>
    public static Task Run(bool withContext, Func<Task> test) =>
        (withContext ? Threads.Start(() => new UiThread().RunToEnd(test)) : Task.Run(test)).WaitAsync(Threads.Patience);

    public override void Post(SendOrPostCallback d, object? state) => _queue.Add((d, state));

    /// <summary>Runs what has been posted, on the calling thread.</summary>
    /// <returns>How many callbacks ran.</returns>
    public int Tick()
    {
        var count = 0;
        Enter(() =>
        {
            for (; _queue.TryTake(out var item); count++)
            {
                item.Callback(item.State);
            }
        });
        return count;
    }

    public void Enter(Action body)
    {
        var outer = Current;
        SetSynchronizationContext(this);
        try
        {
            body();
        }
        finally
        {
            SetSynchronizationContext(outer);
        }
    }

    private void RunToEnd(Func<Task> test) => Enter(() =>
    {
        var task = test();
        task.GetAwaiter().OnCompleted(() => { });
        while (!task.IsCompleted && _queue.TryTake(out var item, Threads.Patience))
        {
            item.Callback(item.State);
        }

        Assert.True(task.IsCompleted);
        task.GetAwaiter().GetResult();
    });
}
