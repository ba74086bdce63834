namespace StateStore.Tests;

public class AllocationTests : ScopedTest
{
    [Fact]
    public void Writes_actions_selectors_and_notifications_allocate_nothing_once_warm()
    {
        var (counter, amount) = (New<Counter>(), Value(0m));
        var sum = 0m;
        using var watch = Scope.Watch(() => counter.Doubled + amount.Value, value => sum = value);
        Action nested = () =>
        {
            counter.Actions.Add();
            amount.Value += counter.Doubled;
            counter.Actions.Add();
        };
        var work = Threads.Repeat(100, () =>
        {
            counter.Count++;
            amount.Value++;
            counter.Actions.Run(nested);
        });
        work();

        var before = GC.GetAllocatedBytesForCurrentThread();
        work();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(1200 + amount.Value, sum);
    }
}
