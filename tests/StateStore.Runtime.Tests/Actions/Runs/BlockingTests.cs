namespace StateStore.Tests;

#pragma warning disable xUnit1031 // Blocking is what these tests are about.

public class BlockingTests : ScopedTest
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
}
