using System.ComponentModel;

namespace StateStore.Tests;

public class WatchTests : ScopedTest
{
    [Fact]
    public void A_listener_runs_once_after_the_commit_and_only_for_a_different_value()
    {
        var counter = New<Counter>();
        var seen = Record(() => counter.Count);

        Scope.Batch(() =>
        {
            counter.Count = 1;
            counter.Count = 2;
            Assert.Empty(seen);
        });
        Scope.Batch(() => (counter.Count, counter.Count) = (9, 2));
        counter.Count = 2;

        Assert.Equal([2], seen);
    }

    [Fact]
    public void A_listener_can_get_the_previous_value_and_the_present_one_at_once()
    {
        var counter = New<Counter>();
        counter.Count = 1;
        List<(int, int)> seen = [];
        using var watch = counter.Watch(c => c.Count, (current, previous) => seen.Add((current, previous)), immediately: true);

        counter.Count = 2;

        Assert.Equal([(1, 1), (2, 1)], seen);
    }

    [Fact]
    public void A_throwing_listener_stops_neither_the_others_nor_the_commit()
    {
        var counter = New<Counter>();
        using var failing = counter.Watch(c => c.Count, FailInListener);
        var seen = Record(() => counter.Count);

        var error = Assert.Throws<PlannedException>(() => counter.Actions.Add());
        Assert.Throws<PlannedException>(() => counter.Count = 5);

        Assert.Contains(nameof(FailInListener), error.StackTrace);
        Assert.Equal([1, 5], seen);
    }

    [Fact]
    public void Several_errors_are_all_thrown_with_the_actions_own_first()
    {
        var counter = New<Counter>();
        using var first = counter.Watch(c => c.Count, _ => throw new PlannedException("first"));
        using var second = counter.Watch(c => c.Count, _ => throw new PlannedException("second"));

        var error = Assert.Throws<AggregateException>(() => counter.Actions.RunAndKeep(() => throw new PlannedException($"action {++counter.Count}")));

        Assert.Equal(["action 1", "first", "second"], error.InnerExceptions.Select(inner => inner.Message));
    }

    [Fact]
    public void Errors_go_to_the_nearest_handler_and_a_failed_select_recovers()
    {
        List<Exception> errors = [];
        Scope.OnError = errors.Add;
        using var child = new StoreScope(Scope);
        var divisor = child.Create(() => new StoreValue<int>(1));
        List<int> seen = [];
        using var watch = divisor.Watch(d => 10 / d.Value, seen.Add);

        divisor.Value = 0;
        divisor.Value = 5;

        Assert.IsType<DivideByZeroException>(Assert.Single(errors));
        Assert.Equal([2], seen);
    }

    [Fact]
    public void A_watch_that_fails_to_start_leaves_no_subscription()
    {
        var counter = New<Counter>();

        Assert.Throws<DivideByZeroException>(() => counter.Watch(c => 1 / c.Count, FailInListener));
        Assert.Throws<PlannedException>(() => counter.Watch(c => c.Count, FailInListener, immediately: true));

        Assert.Null(Xunit.Record.Exception(() => counter.Count = 1));
    }

    [Fact]
    public void A_listeners_writes_are_heard_after_the_present_round()
    {
        var (a, b) = (Value(0), Value(0));
        List<string> order = [];
        using var onB = b.Watch(s => s.Value, _ => order.Add("b"));
        using var writer = a.Watch(s => s.Value, value =>
        {
            b.Value = value;
            order.Add("writer");
        });
        using var onA = a.Watch(s => s.Value, _ => order.Add("a"));

        a.Value = 1;

        Assert.Equal(["writer", "a", "b"], order);
    }

    [Fact]
    public void An_endless_loop_is_reported_by_name_after_100_rounds_and_the_watcher_lives_on()
    {
        var counter = New<Counter>();
        var seen = 0;
        using var watch = counter.Watch(c => c.Doubled, value => counter.Count += (seen = value) > 0 ? 1 : 0);

        var error = Assert.Throws<InvalidOperationException>(() => counter.Count = 1);
        Assert.Contains("c => c.Doubled", error.Message);
        Assert.Equal(101, counter.Count);

        counter.Count = -1;
        Assert.Equal(-2, seen);
    }

    [Fact]
    public void An_endless_loop_across_scopes_is_reported()
    {
        using var other = new StoreScope();
        var counter = other.Create(() => new Counter());
        using var watch = Scope.Watch(() => counter.Count, _ => counter.Count++);

        Assert.Contains("100 rounds", Assert.Throws<InvalidOperationException>(() => counter.Count = 1).Message);
    }

    [Fact]
    public void A_listener_added_in_a_round_waits_and_one_disposed_in_it_is_not_called()
    {
        var counter = New<Counter>();
        List<int>? added = null;
        IDisposable? doomed = null;
        using var first = counter.Watch(c => c.Count, _ =>
        {
            added ??= Record(() => counter.Count);
            doomed!.Dispose();
        });
        doomed = counter.Watch(c => c.Count, FailInListener);

        counter.Count = 1;
        counter.Count = 2;

        Assert.Equal([2], added);
    }

    [Fact]
    public void A_watcher_made_inside_a_failed_transaction_is_told_that_what_it_saw_is_gone()
    {
        var counter = New<Counter>();
        List<int> seen = [];
        var deepCalls = 0;

        RollBack(() =>
        {
            counter.Count = 5;
            _ = counter.Watch(c => c.Count, seen.Add);
            _ = counter.Watch(_ => deepCalls++);
        });

        Assert.Equal([0], seen);
        Assert.Equal(1, deepCalls);
    }

    [Fact]
    public void Every_kind_of_listener_runs_with_no_lock_held_even_for_a_nested_action()
    {
        var (counter, calls) = (New<Counter>(), 0);
        void TakeLockElsewhere() => Threads.Elsewhere(() => Scope.Batch(() => calls++));
        using var watch = counter.Watch(c => c.Count, _ => TakeLockElsewhere());
        using var changes = counter.OnChange(_ => TakeLockElsewhere());
        using var actions = counter.OnAction(_ => TakeLockElsewhere());
        ((INotifyPropertyChanged)counter).PropertyChanged += (_, _) => TakeLockElsewhere();

        Scope.Batch(() => counter.Actions.Add());

        Assert.Equal(5, calls);
    }

    [Fact]
    public void A_listener_that_disposes_the_scope_is_the_last_to_run()
    {
        var counter = New<Counter>();
        using var first = counter.Watch(c => c.Count, _ => Scope.Dispose());
        var seen = Record(() => counter.Count);

        counter.Count = 1;

        Assert.Equal((0, 2), (seen.Count, counter.Doubled));
    }

    private static void FailInListener(int value) => throw new PlannedException();
}
