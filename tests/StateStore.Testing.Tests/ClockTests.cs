namespace StateStore.Testing.Tests;

public sealed class ClockTests : ShopTest
{
    [Fact]
    public void One_advance_runs_a_chain_of_waits_each_at_its_time()
    {
        List<int> seconds = [];
        var task = Test.Run(() => Shop.Actions.After(async cancel =>
        {
            for (var i = 0; i < 3; i++)
            {
                await Delay(1000, cancel);
                await Task.Yield();
                seconds.Add(Test.Clock.GetUtcNow().Second);
            }
        }));

        Test.ExpectNoChange(() => Test.Advance(TimeSpan.FromMilliseconds(2999)));
        Test.Expect(() => Test.Advance(TimeSpan.FromMilliseconds(1)), () => Test.Set(() => Shop.Count, 11));

        Assert.Equal([1, 2, 3], seconds);
        Assert.True(task.IsCompletedSuccessfully);
        Assert.Equal(TimeSpan.FromSeconds(3), Assert.Single(Test.Actions).Duration);
    }

    [Fact]
    public void Services_that_leave_the_context_and_queued_actions_keep_in_step()
    {
        for (var i = 0; i < 200; i++)
        {
            Test.Run(() => Shop.Actions.Queued(async () =>
            {
                await Delay(5).ConfigureAwait(false);
                await Delay(5).ConfigureAwait(false);
            }));
        }

        Test.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(100, Shop.Count);
        Test.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(200, Shop.Count);
    }

    [Fact]
    public void A_timeout_uses_the_clock()
    {
        Test.Run(() => Shop.Actions.Queued(() => new TaskCompletionSource().Task));
        Test.Advance(TimeSpan.FromSeconds(5));

        Assert.Same(Shop.ActionStatus.Queued.Error, Test.TakeError<TimeoutException>());
    }

    [Fact]
    public void Timers_repeat_and_stop()
    {
        using var test = new StoreTest(new DateTimeOffset(2030, 5, 1, 12, 0, 0, TimeSpan.FromHours(2)));
        List<string> rings = [];
        var timer = test.Clock.CreateTimer(_ => rings.Add($"{test.Clock.GetLocalNow():HHmm}"), null, TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(2));

        test.Advance(TimeSpan.FromMinutes(4));
        timer.Dispose();
        test.Advance(TimeSpan.FromHours(1));

        Assert.Equal(["1001", "1003"], rings);
        Assert.False(timer.Change(TimeSpan.Zero, TimeSpan.Zero));
        Assert.Throws<ArgumentOutOfRangeException>(() => test.Advance(TimeSpan.FromTicks(-1)));
    }

    [Fact]
    public async Task A_fakes_answer_is_a_step_or_can_be_awaited()
    {
        var (first, second) = (new TaskCompletionSource(), new TaskCompletionSource());
        var tasks = Test.Expect(() => new[] { Shop.Actions.After(_ => first.Task), Shop.Actions.After(_ => second.Task) }, () => Test.Set(() => Shop.Count, 2));

        Test.Expect(first.SetResult, () => Test.Set(() => Shop.Count, 12));
        second.SetResult();
        await tasks[1];

        Assert.Equal(22, Shop.Count);
    }

    [Fact]
    public async Task ExpectAsync_waits_for_work_on_other_threads()
    {
        await Test.ExpectAsync(() => Shop.Actions.After(cancel => Task.Run(() => { }, cancel)), () => Test.Set(() => Shop.Count, 11));

        var failure = await Assert.ThrowsAsync<StoreTestException>(() => Test.ExpectAsync(() => Shop.Actions.After(_ => Task.CompletedTask), () => Test.Set(() => Shop.Count, 12)));
        Assert.Contains("expected: 12\n    actual:   22", failure.Message);
    }

    [Fact]
    public async Task Waiting_for_the_stopped_clock_is_explained()
    {
        using var test = new StoreTest { Timeout = TimeSpan.FromMilliseconds(1) };
        var shop = test.Create(() => new Shop());

        var failure = await Assert.ThrowsAsync<StoreTestException>(() =>
            test.ExpectAsync(() => shop.Actions.After(cancel => Task.Delay(TimeSpan.FromSeconds(1), test.Clock, cancel)), () => shop.Draft = "x"));

        Assert.Equal("The step did not end in time. Still running: Shop/After. The next timer is due in 1000 ms, and only test.Advance moves the clock.", failure.Message);
    }

    [Fact]
    public void Advancing_past_an_action_started_elsewhere_is_refused()
    {
        _ = Shop.Actions.After(cancel => Delay(10, cancel));

        AssertFails(
            "Shop/After was started outside the test's steps, so Advance can't tell when it has caught up. Start it inside test.Run or test.Expect.",
            () => Test.Advance(TimeSpan.FromSeconds(1)));
    }
}
