namespace StateStore.Tests;

public class ReadyMadeStoreTests : ScopedTest
{
    [Fact]
    public async Task Updating_a_value_from_many_threads_loses_nothing()
    {
        var value = Value(0);
        var add = Threads.Repeat(2_000, () => value.Update(count => count + 1));

        await Threads.RunTogether(add, add);

        Assert.Equal(4_000, value.Value);
    }

    [Fact]
    public void A_reducer_runs_as_an_action()
    {
        var store = Scope.Create(() => new ReducerStore<int, int>(100, (state, divisor) => state / divisor));
        var seen = Record(() => store.State);
        List<ActionOutcome> outcomes = [];
        using var onAction = store.OnAction(ended => outcomes.Add(ended.Outcome));

        store.Dispatch(4);
        Assert.Throws<DivideByZeroException>(() => store.Dispatch(0));

        Assert.Equal([25], seen);
        Assert.Equal([ActionOutcome.Completed, ActionOutcome.Failed], outcomes);
    }

    [Fact]
    public void Other_values_are_held_as_they_are_and_an_equal_one_is_no_change()
    {
        var (first, bytes) = (new Uri("file:///a"), new byte[] { 1 });
        var (uri, blob) = (Value(first), Value(bytes));
        var seen = Record(() => (uri.Value, blob.Value));

        uri.Value = new Uri("file:///a");
        blob.Value = bytes;

        Assert.Empty(seen);
        Assert.Same(first, uri.Value);
        Assert.Same(bytes, blob.Value);
    }
}
