namespace StateStore.Tests;

public class ReadTrackerTests : ScopedTest
{
    private readonly StoreValue<int> _first;
    private readonly StoreValue<int> _second;
    private readonly ReadTracker _tracker;
    private int _calls;

    public ReadTrackerTests() => (_first, _second, _tracker) = (Value(0), Value(0), new(Scope, () => _calls++, "the test's view"));

    [Fact]
    public void It_says_once_that_what_was_read_is_stale()
    {
        _tracker.Track(() => _ = _first.Value);
        _second.Value++;
        Assert.Equal((0, false), (_calls, _tracker.IsStale));

        _first.Value++;
        _first.Value++;
        Assert.Equal((1, true), (_calls, _tracker.IsStale));
    }

    [Fact]
    public void Tracking_again_replaces_all_earlier_reads()
    {
        var third = Value(0);
        _tracker.Track(() => _ = _first.Value);
        _tracker.TrackMore(() => _ = third.Value);
        _tracker.Track(() => _ = _second.Value);

        (_first.Value, third.Value) = (1, 1);
        Assert.Equal(0, _calls);
        _second.Value++;
        Assert.Equal(1, _calls);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Later_pieces_add_to_the_reads(bool changesFirst)
    {
        _tracker.Track(() => _ = _first.Value);
        _tracker.TrackMore(() => _ = _second.Value);
        _tracker.TrackMore(() => _ = _second.Value);

        (changesFirst ? _first : _second).Value++;

        Assert.Equal(1, _calls);
    }

    [Fact]
    public void A_piece_can_run_inside_the_whole_but_the_whole_cannot()
    {
        var error = Assert.Throws<InvalidOperationException>(() => _tracker.Track(() =>
        {
            _tracker.TrackMore(() => _ = _first.Value);
            _tracker.Track(() => { });
        }));
        _first.Value++;

        Assert.Contains("the test's view", error.Message);
        Assert.Equal(1, _calls);
    }

    [Fact]
    public void An_equal_selector_result_and_a_rolled_back_write_are_no_change()
    {
        var isEven = Scope.Select(() => _first.Value % 2 == 0);
        _tracker.Track(() => _ = (isEven.Value, _second.Value));

        _first.Value += 2;
        RollBack(() => _second.Value++);

        Assert.Equal(0, _calls);
    }

    [Fact]
    public void Rearming_keeps_the_reads_and_waits_for_the_next_change()
    {
        var counter = New<Counter>();
        _tracker.Track(() => _ = (_first.Value, counter.Doubled));
        Scope.Batch(() => (_first.Value, counter.Count) = (1, 1));

        _tracker.Rearm();
        Assert.False(_tracker.IsStale);
        counter.Count++;

        Assert.Equal(2, _calls);
    }

    [Fact]
    public void Any_change_counts_until_the_next_whole_run()
    {
        using var other = new StoreScope();
        var (read, unread) = (other.Create(() => new Counter()), other.Create(() => new Todo()));
        _tracker.Track(() => _ = read.Count);
        _tracker.TrackAnyChange(Scope);
        unread.Done = true;
        Assert.True(SpinWait.SpinUntil(() => _tracker.IsStale, Threads.Patience));

        _tracker.Track(() => _ = read.Count);
        (unread.Done, _first.Value) = (false, 1);
        Assert.False(_tracker.IsStale);
    }

    [Fact]
    public void The_function_may_not_write()
    {
        var error = Assert.Throws<InvalidOperationException>(() => _tracker.Track(() => _first.Value++));

        Assert.Contains("the test's view", error.Message);
        Assert.Equal(0, _first.Value);
    }

    [Fact]
    public void It_knows_the_current_tracker_and_the_stores_read_through_selectors()
    {
        var sum = Scope.Select(() => _first.Value + _second.Value);
        ReadTracker? current = null;

        _tracker.Track(() => (current, _) = (ReadTracker.Current, sum.Value));

        Assert.Equal((_tracker, null), (current, ReadTracker.Current));
        Assert.Equal([_first, _second], _tracker.GetStoresRead());
    }

    [Fact]
    public void A_callback_can_wait_for_all_the_trackers_of_one_write()
    {
        int? callsSeen = null;
        using var earlier = new ReadTracker(Scope, () => ReadTracker.AfterListeners(() => callsSeen = _calls));
        earlier.Track(() => _ = _first.Value);
        _tracker.Track(() => _ = _first.Value);

        _first.Value++;

        Assert.Equal(1, callsSeen);
    }

    [Fact]
    public void A_disposed_tracker_still_runs_functions_but_is_silent()
    {
        _tracker.Dispose();
        var seen = -1;

        _tracker.Track(() => seen = _first.Value);
        _first.Value++;

        Assert.Equal((0, 0), (seen, _calls));
    }

    [Fact]
    public void It_can_be_traced()
    {
        var counter = New<Counter>();
        _tracker.Track(() => _ = counter.Count);

        using var trace = Scope.Trace(_tracker);

        Assert.Equal(["Counter.Count"], trace.Dependencies);
    }
}
