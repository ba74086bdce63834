namespace StateStore.Tests;

public class HoldingTests : ScopedTest
{
    [Fact]
    public async Task Held_notifications_come_as_one_when_the_last_hold_ends()
    {
        var counter = New<Counter>();
        var seen = Record(() => counter.Count);
        var (outer, inner) = (Scope.HoldNotifications(), Scope.HoldNotifications());

        counter.Count = 1;
        counter.Count = 2;
        inner.Dispose();
        inner.Dispose();
        var idle = Scope.WhenIdleAsync();
        Assert.Equal((0, false, false), (seen.Count, Scope.IsIdle, idle.IsCompleted));

        outer.Dispose();
        await idle.WaitAsync(Threads.Patience);
        Assert.Equal([2], seen);
    }

    [Fact]
    public async Task An_async_batch_notifies_at_its_end_even_if_it_fails()
    {
        var counter = New<Counter>();
        var seen = Record(() => counter.Count);

        await Assert.ThrowsAsync<PlannedException>(() => Scope.BatchAsync(async () =>
        {
            counter.Count = 1;
            await Task.Yield();
            counter.Count = 2;
            throw new PlannedException();
        }));

        Assert.Equal([2], seen);
    }

    [Fact]
    public void With_a_context_listeners_run_on_it_once_per_tick_and_events_are_all_kept()
    {
        var ui = new UiThread();
        Scope.SynchronizationContext = ui;
        var counter = New<Counter>();
        var seen = Record(() => (counter.Count, SynchronizationContext.Current == ui));
        var events = 0;
        using var onAction = counter.OnAction(_ => events++);

        Threads.Elsewhere(Threads.Repeat(500, () => counter.Actions.Add()));
        Assert.Equal((0, false), (seen.Count, Scope.IsIdle));

        Assert.Equal(1, ui.Tick());
        Assert.Equal([(500, true)], seen);
        Assert.Equal((500, true), (events, Scope.IsIdle));
    }

    [Fact]
    public async Task A_scope_and_a_store_are_idle_when_their_actions_have_ended()
    {
        var (busy, quiet) = (New<Counter>(), New<Counter>());
        var gate = new TaskCompletionSource();
        _ = busy.Actions.RunAsync(async () => busy.Count = await gate.Task.ContinueWith(_ => 1, TaskScheduler.Default));
        var seen = Record(() => busy.Count);
        Task[] waits = [Scope.WhenIdleAsync(), busy.WhenIdleAsync()];

        Assert.Equal((false, false, true), (Scope.IsIdle, busy.IsIdle(), quiet.IsIdle()));
        await quiet.WhenIdleAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Scope.WhenIdleAsync(new CancellationToken(canceled: true)));
        Assert.DoesNotContain(waits, wait => wait.IsCompleted);

        gate.SetResult();
        await Task.WhenAll(waits).WaitAsync(Threads.Patience);
        Assert.Equal([1], seen);
    }

    [Fact]
    public async Task A_scope_is_not_idle_while_a_listener_runs()
    {
        var counter = New<Counter>();
        using ManualResetEventSlim entered = new(), leave = new();
        using var watch = counter.Watch(c => c.Count, _ =>
        {
            entered.Set();
            Threads.Await(leave);
        });
        var writer = Threads.Start(() => counter.Count = 1);
        Threads.Await(entered);

        var idle = Scope.WhenIdleAsync();
        Assert.False(Scope.IsIdle || idle.IsCompleted);

        leave.Set();
        await Task.WhenAll(idle, writer).WaitAsync(Threads.Patience);
        Assert.True(Scope.IsIdle);
    }

    [Fact]
    public async Task A_store_is_idle_while_only_another_stores_notifications_are_held()
    {
        var (quiet, changed) = (New<Counter>(), New<TodoStore>());
        changed.Actions.Add("milk");
        var row = changed.Todos[0];
        Scope.Watch(() => row.Done, _ => { });
        Scope.OnAction(_ => { });
        Scope.OnChange(_ => { });
        var hold = Scope.HoldNotifications();

        row.Done = true;
        changed.Actions.Add("tea");
        var idle = changed.WhenIdleAsync();

        Assert.Equal((true, false, false, false), (quiet.IsIdle(), changed.IsIdle(), row.IsIdle(), idle.IsCompleted));
        hold.Dispose();
        await idle.WaitAsync(Threads.Patience);
    }

    [Fact]
    public void A_context_that_refuses_one_post_gets_the_next()
    {
        var (counter, ui) = (New<Counter>(), new UiThread());
        var seen = Record(() => counter.Count);
        Scope.SynchronizationContext = new ClosedContext();
        Assert.Throws<PlannedException>(() => counter.Count = 1);

        Scope.SynchronizationContext = ui;
        counter.Count = 2;
        ui.Tick();

        Assert.Equal([2], seen);
    }

    private sealed class ClosedContext : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object? state) => throw new PlannedException();
    }
}
