using System.Collections.Concurrent;

namespace StateStore.Tests;

public class LongWaitTests : ScopedTest
{
    private readonly ConcurrentQueue<StoreWarning> _warnings = [];

    public LongWaitTests() => _ = Scope.OnWarning(_warnings.Enqueue);

    [Fact]
    public async Task Threads_that_an_action_waits_for_are_reported_once_with_both_sides()
    {
        var (counter, todo) = (New<Counter>(), New<Todo>());
        Task[] writers = [];

        counter.Actions.Run(() =>
        {
            writers = [Threads.StartUntilBlocked(() => todo.Done = true), Threads.StartUntilBlocked(() => todo.Done = true)];
            AdvanceUntilWarned();
        });
        await Task.WhenAll(writers);

        var warning = Assert.Single(_warnings);
        Assert.Equal((StoreWarningKind.LongWait, "Counter/Run", true), (warning.Kind, warning.ActionName, todo.Done));
        Assert.StartsWith("Code that uses Todo has waited 5 seconds for a scope that the action Counter/Run is holding.", warning.Message);
        Assert.Contains(nameof(LongWaitTests), warning.Message);
    }

    [Fact]
    public async Task A_lock_taken_in_both_orders_names_the_waiting_action()
    {
        var (counter, sync) = (New<Counter>(), new Lock());
        Task? other = null;

        counter.Actions.Run(() =>
        {
            other = Threads.StartUntilBlocked(() =>
            {
                lock (sync)
                {
                    counter.Actions.Add();
                }
            });
            Assert.False(sync.TryEnter());
            AdvanceUntilWarned();
        });
        await other!;

        Assert.StartsWith("The action Counter/Add has waited 5 seconds for a scope that the action Counter/Run", Assert.Single(_warnings).Message);
    }

    [Fact]
    public async Task Time_in_which_the_process_stood_still_does_not_count()
    {
        var clock = new PausingClock();
        using var scope = new StoreScope(Scope) { TimeProvider = clock };
        var counter = scope.Create(() => new Counter());
        Task? writer = null;

        counter.Actions.Run(() =>
        {
            writer = Threads.Start(() => counter.Count = 1);
            Assert.True(SpinWait.SpinUntil(() => clock.Looks > 3, Threads.Patience));
        });
        await writer!;

        Assert.Empty(_warnings);
    }

    [Fact]
    public async Task A_busy_scope_holds_up_neither_the_writer_nor_the_other_scopes_that_watch()
    {
        var shared = New<Counter>();
        using StoreScope busy = new(Scope), free = new(Scope);
        ConcurrentQueue<string> heard = [];
        _ = busy.Watch(() => shared.Count, count => heard.Enqueue($"busy {count}"));
        _ = free.Watch(() => shared.Count, count => heard.Enqueue($"free {count}"));
        using var render = new ReadTracker(busy, () => { });

        render.Track(() =>
        {
            Threads.Elsewhere(() => shared.Count = 1);
            Threads.Elsewhere(() => shared.Actions.Add());
            Assert.Equal(["free 1", "free 2"], heard);
        });

        Assert.True(SpinWait.SpinUntil(() => heard.Count == 3, Threads.Patience));
        await busy.WhenIdleAsync();
        Assert.Equal(["free 1", "free 2", "busy 2"], heard);
    }

    private void AdvanceUntilWarned() => Assert.True(SpinWait.SpinUntil(
        () =>
        {
            Clock.Advance(TimeSpan.FromSeconds(1));
            return !_warnings.IsEmpty;
        },
        Threads.Patience));

    /// <summary>Its second reading takes a while and is an hour later, as after a breakpoint.</summary>
    private sealed class PausingClock : TimeProvider
    {
        private int _looks;

        public int Looks => Volatile.Read(ref _looks);

        public override long GetTimestamp()
        {
            var (look, until) = (Interlocked.Increment(ref _looks), Environment.TickCount64 + 200);
            SpinWait.SpinUntil(() => look != 2 || Environment.TickCount64 > until);
            return look < 2 ? 0 : 3600 * TimestampFrequency;
        }
    }
}
