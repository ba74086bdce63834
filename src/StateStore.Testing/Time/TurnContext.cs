using System.Collections.Concurrent;

namespace StateStore.Testing;

/// <summary>
/// Runs the test's steps and the continuations of its actions one at a time, in order. A step ends only when nothing is left to run.
/// What is posted between steps runs on the thread pool, so a test can also await an action.
/// </summary>
/// <param name="onError">Gets what a continuation throws.</param>
internal sealed class TurnContext(Action<Exception> onError) : SynchronizationContext
{
    // Code that keeps yielding would otherwise hang the test.
    private const int MaxContinuations = 1_000_000;

    private readonly ConcurrentQueue<(SendOrPostCallback Callback, object? State)> _posted = new();
    private readonly Lock _turn = new();
    private int _isScheduled;

    public T RunTurn<T>(Func<T> step)
    {
        lock (_turn)
        {
            var outer = Current;
            SetSynchronizationContext(this);
            try
            {
                CatchUp();
                var result = step();
                CatchUp();
                return result;
            }
            finally
            {
                SetSynchronizationContext(outer);
            }
        }
    }

    public void RunTurn(Action step) => RunTurn(() =>
    {
        step();
        return true;
    });

    public override void Post(SendOrPostCallback d, object? state)
    {
        _posted.Enqueue((d, state));
        if (Interlocked.Exchange(ref _isScheduled, 1) == 0)
        {
            ThreadPool.UnsafeQueueUserWorkItem(static context => context.RunInBackground(), this, preferLocal: false);
        }
    }

    public override void Send(SendOrPostCallback d, object? state) => RunTurn(() => d(state));

    public override SynchronizationContext CreateCopy() => this;

    private void RunInBackground()
    {
        try
        {
            RunTurn(() => Interlocked.Exchange(ref _isScheduled, 0));
        }
        catch (StoreTestException error)
        {
            Volatile.Write(ref _isScheduled, 0);
            onError(error);
        }
    }

    private void CatchUp()
    {
        // No continuation can run inside a transaction.
        for (var count = 0; !ThreadState.IsInOperation && _posted.TryDequeue(out var next); count++)
        {
            if (count == MaxContinuations)
            {
                _posted.Clear();
                throw new StoreTestException("An action keeps resuming without ever waiting for anything. Look for a loop around Task.Yield.");
            }

            try
            {
                next.Callback(next.State);
            }
            catch (Exception error)
            {
                onError(error);
            }
        }
    }
}
