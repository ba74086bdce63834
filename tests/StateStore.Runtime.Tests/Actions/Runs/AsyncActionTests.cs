namespace StateStore.Tests;

public partial class AsyncActionTests : ScopedTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task Each_stretch_is_a_transaction_heard_on_the_callers_context(bool withContext) => UiThread.Run(withContext, async () =>
    {
        var (counter, caller) = (New<Counter>(), SynchronizationContext.Current);
        List<(int, bool)> seen = [];
        using var watch = counter.Watch(c => c.Count, count => seen.Add((count, SynchronizationContext.Current == caller)));
        var heard = new TaskCompletionSource();

        var task = counter.Actions.RunAsync(async () =>
        {
            (counter.Count, counter.Count) = (1, 2);
            await heard.Task;
            (counter.Count, counter.Count) = (3, 4);
        });
        heard.SetResult();
        await task;

        Assert.Equal([(2, true), (4, true)], seen);
    });

    [Fact]
    public Task It_resumes_on_the_callers_thread_also_in_an_action_it_awaits_in_another_scope() => UiThread.Run(withContext: true, async () =>
    {
        using var other = new StoreScope();
        var (outer, inner) = (New<Counter>(), other.Create(() => new Counter()));
        HashSet<int> threads = [Environment.CurrentManagedThreadId];

        await outer.Actions.RunAsync(async () =>
        {
            await inner.Actions.RunAsync(async () =>
            {
                await Task.Run(() => { });
                threads.Add(Environment.CurrentManagedThreadId);
                inner.Count = 1;
            });
            threads.Add(Environment.CurrentManagedThreadId);
            outer.Count = inner.Count + 1;
        });

        Assert.Equal((1, 2), (threads.Count, outer.Count));
    });

    [Fact]
    public void A_method_that_never_suspends_gives_a_finished_task_and_never_shows_as_pending()
    {
        var counter = New<Counter>();
        var pending = Record(() => counter.ActionStatus.RunAsync.IsPending);

        Assert.True(counter.Actions.RunAsync(() => Task.CompletedTask).IsCompletedSuccessfully);
        Assert.True(Scope.Batch(() => counter.Actions.RunAsync(() => throw new PlannedException()).IsFaulted));
        Assert.Empty(pending);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(2, false)]
    [InlineData(0, true)]
    public async Task A_method_that_ends_off_its_context_ends_the_call(int yields, bool reportsProgress)
    {
        var (counter, ui, response) = (New<Counter>(), new UiThread(), new TaskCompletionSource());
        Task? call = null;
        ui.Enter(() => call = counter.Actions.RunAsync(async () =>
        {
            for (var i = 0; i < yields; i++)
            {
                await Task.Yield();
            }

            IProgress<int>? progress = reportsProgress ? new Progress<int>(step => counter.Count += step) : null;
            progress?.Report(10);
            await response.Task.ConfigureAwait(false);
            counter.Count++;
        }));
        ui.Tick();
        Assert.False(call!.IsCompleted);

        await Task.Run(response.SetResult, TestContext.Current.CancellationToken);
        ui.Tick();

        Assert.True(call.IsCompletedSuccessfully);
        Assert.Equal(reportsProgress ? 11 : 1, counter.Count);
    }

    [Fact]
    public async Task Cancellation_by_some_other_token_is_a_failure()
    {
        var counter = New<Counter>();

        var task = counter.Actions.RunAsync(() => Task.FromCanceled(new CancellationToken(canceled: true)));

        Assert.Same(await Assert.ThrowsAsync<TaskCanceledException>(() => task), counter.ActionStatus.RunAsync.Error);
        Assert.True(task.IsFaulted);
    }

    [Fact]
    public async Task A_listeners_unhandled_error_reaches_whoever_awaits_the_action()
    {
        var counter = New<Counter>();
        using var watch = counter.Watch(c => c.Count, _ => throw new PlannedException());

        await Assert.ThrowsAsync<PlannedException>(() => counter.Actions.RunAsync(async () =>
        {
            await Task.Yield();
            counter.Count = 1;
        }));

        Assert.Equal((1, null), (counter.Count, counter.ActionStatus.RunAsync.Error));
    }

    [Fact]
    public async Task A_superseded_run_cannot_write_or_dispatch_anywhere_even_off_its_context()
    {
        using var other = new StoreScope();
        var (store, local, remote) = (New<Scripted>(), New<Counter>(), other.Create(() => new Counter()));
        TaskCompletionSource resume = new(), done = new();
        var dispatched = false;
        void Misbehave()
        {
            local.Count++;
            local.Actions.Add();
            _ = store.Actions.Latest(() => Task.FromResult(dispatched = true));
        }

        _ = store.Actions.Latest(async () =>
        {
            await resume.Task;
            Misbehave();
            remote.Actions.Add();
            await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            Misbehave();
            done.SetResult();
        });
        var newest = store.Actions.Latest(() => new TaskCompletionSource().Task);
        resume.SetResult();
        await done.Task.WaitAsync(Threads.Patience);

        Assert.Equal((0, 0, false, false), (local.Count, remote.Count, dispatched, newest.IsCompleted));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_queue_action_that_awaits_itself_gets_an_error(bool throughAnotherAction)
    {
        var (store, between) = (New<Scripted>(), New<Counter>());
        Task Again() => store.Actions.Queue(() => Task.CompletedTask);

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => store.Actions.Queue(async () =>
        {
            await Task.Yield();
            await (throughAnotherAction ? between.Actions.RunAsync(Again) : Again());
        }).WaitAsync(Threads.Patience));

        Assert.Contains("Scripted/Queue", error.Message);
        await Again().WaitAsync(Threads.Patience);
    }

    [Fact]
    public async Task A_drop_action_that_awaits_itself_gets_an_error()
    {
        var store = New<Scripted>();

        await Assert.ThrowsAsync<InvalidOperationException>(() => store.Actions.Drop(() => store.Actions.Drop(() => Task.CompletedTask)).WaitAsync(Threads.Patience));
    }

    [Fact]
    public async Task Two_queues_that_wait_for_each_other_get_one_error()
    {
        var (left, right) = (New<Scripted>(), New<Scripted>());
        var bothRunning = new TaskCompletionSource();
        Task Cross(Scripted own, Scripted other) => own.Actions.Queue(async () =>
        {
            await bothRunning.Task;
            await other.Actions.Queue(() => Task.CompletedTask);
        });
        Task[] tasks = [Cross(left, right), Cross(right, left)];

        bothRunning.SetResult();

        await Assert.ThrowsAsync<InvalidOperationException>(() => Task.WhenAll(tasks).WaitAsync(Threads.Patience));
        Assert.Equal(1, tasks.Count(task => task.IsCompletedSuccessfully));
    }

    [Fact]
    public async Task A_listener_may_queue_the_action_that_set_it_off()
    {
        var (store, counter) = (New<Scripted>(), New<Counter>());
        using var watch = counter.Watch(c => c.Count > 0, _ => store.Actions.Queue(() => Task.FromResult(counter.Count += 10)));

        await store.Actions.Queue(async () =>
        {
            counter.Count = 1;
            await Task.Yield();
        });
        await Scope.WhenIdleAsync().WaitAsync(Threads.Patience);

        Assert.Equal(11, counter.Count);
    }

    [Fact]
    public async Task A_long_queue_runs_in_order()
    {
        var store = New<Scripted>();
        var start = new TaskCompletionSource();
        List<int> order = [];
        _ = store.Actions.Queue(() => start.Task);
        var all = Task.WhenAll(Enumerable.Range(0, 10_000).Select(i => store.Actions.Queue(() =>
        {
            order.Add(i);
            return Task.CompletedTask;
        })));

        start.SetResult();
        await all.WaitAsync(Threads.Patience);

        Assert.Equal(Enumerable.Range(0, 10_000), order);
    }

    [Store]
    public partial class Scripted
    {
        [Action(Concurrency = Concurrency.Latest)] private Task Latest(Func<Task> body) => body();

        [Action(Concurrency = Concurrency.Queue)] private Task Queue(Func<Task> body) => body();

        [Action(Concurrency = Concurrency.Drop)] private Task Drop(Func<Task> body) => body();
    }
}
