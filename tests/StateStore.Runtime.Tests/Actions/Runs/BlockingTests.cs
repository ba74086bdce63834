using System.Collections.Concurrent;

namespace StateStore.Tests;

#pragma warning disable xUnit1031 // Blocking is what these tests are about.

public partial class BlockingTests : ScopedTest
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task A_service_that_blocks_on_its_own_async_work_gives_its_value(bool withContext) => UiThread.Run(withContext, async () =>
    {
        var counter = New<Counter>();
        List<object?> seen = [];
        using var changes = counter.OnChange(set => seen.Add(set.Changes[0].NewValue));

        await counter.Actions.RunAsync(async () =>
        {
            counter.Count = GetAsync(1).Result;
            await Task.Yield();
            counter.Count = GetAsync(2).GetAwaiter().GetResult();
            counter.Actions.Run(() => counter.Count += GetAsync(3).Result);
        });

        await Scope.WhenIdleAsync();
        Assert.Equal([1, 5], seen);
    });

    [Fact]
    public Task The_work_may_write_state_await_many_times_and_block_again() => UiThread.Run(withContext: false, async () =>
    {
        var counter = New<Counter>();
        var seen = Record(() => counter.Count);

        await counter.Actions.RunAsync(() =>
        {
            CountAsync().Wait();
            return Task.CompletedTask;
        });

        Assert.Equal([200], seen);

        async Task CountAsync()
        {
            for (var i = 0; i < 100; i++)
            {
                await Task.Yield();
                counter.Count += GetAsync(2).Result;
            }
        }
    });

    [Fact]
    public Task Work_begun_in_an_earlier_stretch_finishes_too() => UiThread.Run(withContext: true, async () =>
    {
        var counter = New<Counter>();

        await counter.Actions.RunAsync(async () =>
        {
            var slow = YieldAsync(times: 3);
            await Task.Yield();
            counter.Count = slow.Result;
        });

        Assert.Equal(3, counter.Count);
    });

    [Fact]
    public Task Stretches_of_other_runs_still_wait_their_turn() => UiThread.Run(withContext: false, async () =>
    {
        var (counter, inside) = (New<Counter>(), 0);

        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => counter.Actions.RunAsync(async () =>
        {
            await Task.Yield();
            Assert.Equal(1, Interlocked.Increment(ref inside));
            counter.Count += GetAsync(1).Result;
            Interlocked.Decrement(ref inside);
        })));

        Assert.Equal(4, counter.Count);
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task A_parallel_branch_never_runs_in_the_middle_of_a_blocked_one(bool withContext) => UiThread.Run(withContext, async () =>
    {
        var counter = New<Counter>();

        await counter.Actions.RunAsync(() => Task.WhenAll(Branch(), Branch(), Branch()));

        Assert.Equal(6, counter.Count);

        async Task Branch()
        {
            counter.Count += GetAsync(1).Result;
            await Task.Yield();
            counter.Count += GetAsync(1).Result;
        }
    });

    [Fact]
    public Task Every_common_way_to_wait_finishes_with_no_warning() => UiThread.Run(withContext: false, async () =>
    {
        var (counter, warnings) = (New<Counter>(), new ConcurrentQueue<StoreWarning>());
        using var subscription = Scope.OnWarning(warnings.Enqueue);

        await counter.Actions.RunAsync(() =>
        {
            counter.Count += Task.WhenAll(GetAsync(1), NestedAsync()).Result.Sum();
            counter.Count += Task.WhenAny(GetAsync(1)).Unwrap().Result;
            counter.Count += GetAsync(1).WaitAsync(Threads.Patience).ContinueWith(task => task.Result, TaskScheduler.Default).Result;
            counter.Count += Task.WaitAny(GetAsync(1)) + ValueAsync().AsTask().Result;
            Task.WaitAll(YieldAsync(times: 2), NestedAsync());
            return Task.CompletedTask;
        });

        Assert.Equal(5, counter.Count);
        Assert.Empty(warnings);

        static async Task<int> NestedAsync() => await ValueAsync().ConfigureAwait(false);

        static async ValueTask<int> ValueAsync() => await GetAsync(1);
    });

    [Fact]
    public async Task A_wait_whose_subject_is_unknown_is_reported_and_then_finishes()
    {
        var (counter, warned) = (New<Counter>(), new TaskCompletionSource<StoreWarning>());
        using var subscription = Scope.OnWarning(warned.SetResult);

        var run = Task.Run(() => counter.Actions.RunAsync(() =>
        {
            using var done = new ManualResetEventSlim();
            _ = SignalAsync(done);
            done.Wait();
            return Task.CompletedTask;
        }));
        AdvanceUntil(run);

        var warning = await warned.Task;
        Assert.Equal((1, StoreWarningKind.LongWait), (counter.Count, warning.Kind));
        Assert.StartsWith("The action Counter/RunAsync has blocked for 5 seconds", warning.Message);

        async Task SignalAsync(ManualResetEventSlim done)
        {
            counter.Count = await GetAsync(1);
            done.Set();
        }
    }

    [Fact]
    public async Task A_timeout_cancels_a_blocked_method()
    {
        var (store, started) = (New<Limited>(), new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        var run = Task.Run(() => store.Actions.Block(started));
        await started.Task;

        AdvanceUntil(run);

        await Assert.ThrowsAsync<TimeoutException>(() => run);
    }

    [Fact]
    public Task A_wait_that_times_out_loses_no_continuation() => UiThread.Run(withContext: false, async () =>
    {
        var counter = New<Counter>();

        await counter.Actions.RunAsync(async () =>
        {
            using var never = new ManualResetEvent(false);
            Assert.False(never.WaitOne(0));
            var work = YieldAsync(times: 2);
            Assert.False(never.WaitOne(5));
            counter.Count = await work;
        });

        Assert.Equal(2, counter.Count);
    });

    private void AdvanceUntil(Task task) => Assert.True(SpinWait.SpinUntil(
        () =>
        {
            // On another thread, because a timer's callback waits at the gate.
            Threads.Start(() => Clock.Advance(TimeSpan.FromSeconds(1))).Wait(10);
            return task.IsCompleted;
        },
        Threads.Patience));

    private static async Task<int> GetAsync(int value)
    {
        await Task.Run(() => { }).ContinueWith(_ => { }, TaskScheduler.Default).ConfigureAwait(ConfigureAwaitOptions.ForceYielding | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return value;
    }

    private static async Task<int> YieldAsync(int times)
    {
        for (var i = 0; i < times; i++)
        {
            await Task.Yield();
        }

        return times;
    }

    [Store]
    public partial class Limited
    {
        [Action(TimeoutMs = 100)]
        private Task Block(TaskCompletionSource started, CancellationToken cancel)
        {
            started.SetResult();
            cancel.WaitHandle.WaitOne();
            return Task.CompletedTask;
        }
    }
}
