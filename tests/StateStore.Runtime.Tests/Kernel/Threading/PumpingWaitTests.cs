using System.Collections.Concurrent;

namespace StateStore.Tests;

/// <summary>A UI thread runs message handlers in the middle of any wait, also one for a scope.</summary>
public partial class PumpingWaitTests : ScopedTest
{
    private readonly PumpingContext _ui = new();
    private readonly Counter _counter;

    public PumpingWaitTests() => _counter = New<Counter>();

    [Fact]
    public async Task A_handler_can_wait_for_the_scope_that_its_thread_is_waiting_for()
    {
        var ui = Task.CompletedTask;

        Scope.Batch(() =>
        {
            _ui.Send(Increment);
            ui = _ui.StartUntilBlocked(Increment);
        });
        await ui.WaitAsync(Threads.Patience);

        Assert.Equal((2, 1), (_counter.Count, _ui.Handled));
    }

    [Fact]
    public async Task A_handler_that_takes_long_holds_up_no_other_waiter()
    {
        using var otherIsDone = new ManualResetEventSlim();
        Task[] threads = [];

        Scope.Batch(() =>
        {
            _ui.Send(() => Threads.Await(otherIsDone));
            threads = [_ui.StartUntilBlocked(Increment), Threads.StartUntilBlocked(Increment)];
        });
        await threads[1].WaitAsync(Threads.Patience);
        Assert.Equal(1, _counter.Count);

        otherIsDone.Set();
        await threads[0].WaitAsync(Threads.Patience);
        Assert.Equal(2, _counter.Count);
    }

    [Fact]
    public async Task A_handlers_async_action_can_block_on_its_own_work()
    {
        using var otherScope = new StoreScope();
        using var hasRun = new ManualResetEventSlim();
        var (blocker, ui) = (otherScope.Create(() => new Blocker()), Task.CompletedTask);

        Scope.Batch(() =>
        {
            _ui.Send(() =>
            {
                _ = blocker.Actions.Run(() => GetAsync().GetAwaiter().GetResult());
                hasRun.Set();
            });
            ui = _ui.StartUntilBlocked(Increment);
            Threads.Await(hasRun);
        });
        await ui.WaitAsync(Threads.Patience);

        Assert.Equal(42, blocker.Answer);

        static async Task<int> GetAsync()
        {
            await Task.Yield();
            return 42;
        }
    }

    // Under contention the gate is also handed to sleepers, which may be away in a handler just then.
    [Fact]
    public async Task Every_write_is_made_when_handlers_and_threads_compete()
    {
        const int Rounds = 15;
        var rival = Threads.Repeat(Rounds, () => Scope.Batch(() =>
        {
            _counter.Count++;
            _ui.Send(_counter.Count % 2 == 0 ? Increment : () => Threads.Elsewhere(Increment));
            SpinWait.SpinUntil(() => false, millisecondsTimeout: 1);
        }));
        var rivals = Threads.RunTogether(rival, rival);
        var own = 0;

        await Threads.RunTogether(() =>
        {
            SynchronizationContext.SetSynchronizationContext(_ui);
            for (; !rivals.IsCompleted; own++)
            {
                Increment();
            }
        });
        await rivals;

        Assert.Equal((2 * Rounds) + own + _ui.Handled, _counter.Count);
    }

    private void Increment() => _counter.Actions.Run(() => _counter.Count++);

    [Store]
    public sealed partial class Blocker
    {
        public partial int Answer { get; set; }

        [Action]
        private Task Run(Func<int> get)
        {
            Answer = get();
            return Task.CompletedTask;
        }
    }

    private sealed class PumpingContext : SynchronizationContext
    {
        private readonly ConcurrentQueue<Action> _messages = [];
        private volatile bool _isBlocked;

        public PumpingContext() => SetWaitNotificationRequired();

        public int Handled { get; private set; }

        public void Send(Action handler) => _messages.Enqueue(handler);

        /// <summary>Runs the body on a thread of this context, and returns once that has no message left and has blocked.</summary>
        public Task StartUntilBlocked(Action body)
        {
            var task = Threads.Start(() =>
            {
                SetSynchronizationContext(this);
                body();
            });
            Assert.True(SpinWait.SpinUntil(() => _isBlocked, Threads.Patience));
            return task;
        }

        public override int Wait(IntPtr[] waitHandles, bool waitAll, int millisecondsTimeout)
        {
            if (_messages.TryDequeue(out var handler))
            {
                Handled++;
                handler();
            }

            _isBlocked = true;
            return WaitHelper(waitHandles, waitAll, millisecondsTimeout);
        }
    }
}
