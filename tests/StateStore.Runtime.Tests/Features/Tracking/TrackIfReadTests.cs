namespace StateStore.Tests;

public class TrackIfReadTests : ScopedTest
{
    private readonly Counter _counter;
    private readonly StoreValue<int> _other;
    private readonly ReadTracker _tracker;
    private int _calls;

    public TrackIfReadTests() => (_counter, _other, _tracker) = (New<Counter>(), Value(0), new(Scope, () => _calls++));

    [Fact]
    public void A_function_that_reads_nothing_asks_for_no_tracker() =>
        Assert.False(ReadTracker.TrackIfRead(0, _ => _other.Value = 1, _ => throw new InvalidOperationException()));

    [Fact]
    public void Reads_replace_or_add_to_the_earlier_ones_and_go_through_selectors()
    {
        _tracker.Track(() => _ = _other.Value);
        Assert.True(Track(() => _ = _counter.Doubled));
        _other.Value++;
        Assert.Equal(0, _calls);

        Assert.True(ReadTracker.TrackMoreIfRead(_other, other => _ = other.Value, _ => _tracker));
        _counter.Count++;
        _tracker.Rearm();
        Assert.Equal(1, _calls);
        _other.Value++;

        Assert.Equal(2, _calls);
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public void Its_own_write_makes_it_stale_only_if_it_came_after_the_read(bool readsFirst, int calls)
    {
        Track(() =>
        {
            _ = readsFirst ? _counter.Doubled : 0;
            _counter.Actions.Add();
            _ = readsFirst ? 0 : _counter.Doubled;
        });

        Assert.Equal((calls, 1), (_calls, _counter.Count));
    }

    [Fact]
    public void Reads_count_even_if_the_function_throws()
    {
        Assert.Throws<IOException>(() => Track(() => throw new IOException($"{_counter.Count}")));

        _counter.Count++;

        Assert.Equal(1, _calls);
    }

    [Fact]
    public void An_inner_function_keeps_its_reads_to_itself()
    {
        using var inner = new ReadTracker(Scope, () => { });
        Track(() =>
        {
            ReadTracker.TrackIfRead(_other, other => _ = other.Value, _ => inner);
            _ = _counter.Count;
        });

        _other.Value++;

        Assert.Equal((true, false), (inner.IsStale, _tracker.IsStale));
    }

    private bool Track(Action run) => ReadTracker.TrackIfRead(run, run => run(), _ => _tracker);
}
