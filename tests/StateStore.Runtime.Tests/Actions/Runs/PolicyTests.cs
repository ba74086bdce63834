namespace StateStore.Tests;

public class PolicyTests : ScopedTest
{
    private readonly Request _first = new("first");
    private readonly Request _second = new("second");
    private readonly Loader _loader;

    public PolicyTests() => _loader = New<Loader>();

    /// <summary>With and without a synchronization context, and with and without middleware, which takes another path.</summary>
    public static MatrixTheoryData<bool, bool> Settings => new([false, true], [false, true]);

    public static MatrixTheoryData<bool, bool, Concurrency> PoliciesAndSettings => new([false, true], [false, true], Enum.GetValues<Concurrency>());

    [Theory, MemberData(nameof(Settings))]
    public Task Parallel_runs_finish_in_any_order_and_are_pending_until_the_last_does(bool context, bool middleware) => Run(context, middleware, async () =>
    {
        var (first, second) = (_loader.Actions.Parallel(_first), _loader.Actions.Parallel(_second));

        await _second.Answer(new PlannedException());
        await Assert.ThrowsAsync<PlannedException>(() => second);
        Assert.True(_loader.ActionStatus.Parallel.IsPending);

        await _first.Answer();
        Assert.Equal(("first", false), (await first, _loader.ActionStatus.Parallel.IsPending));
        Assert.IsType<PlannedException>(_loader.ActionStatus.Parallel.Error);
    });

    [Theory, MemberData(nameof(Settings))]
    public Task Latest_discards_a_slow_old_response_that_ignores_its_token(bool context, bool middleware) => Run(context, middleware, async () =>
    {
        var pending = Record(() => _loader.ActionStatus.Latest.IsPending);
        var (first, second) = (_loader.Actions.Latest(_first), _loader.Actions.Latest(_second));
        Assert.True(first.IsCanceled && _first.Token.IsCancellationRequested);

        await _second.Answer();
        await second;
        await _first.Answer();

        Assert.Equal("second", _loader.Value);
        Assert.Equal(["start first", "start second", "end second"], _loader.Log);
        Assert.Equal([true, false], pending);
    });

    [Theory, MemberData(nameof(Settings))]
    public Task A_superseded_run_ends_quietly_and_its_failure_touches_no_status(bool context, bool middleware) => Run(context, middleware, async () =>
    {
        var first = _loader.Actions.LatestWithoutResult(_first);
        _ = _loader.Actions.LatestWithoutResult(_second);

        await _first.Answer(new PlannedException());

        Assert.True(first.IsCompletedSuccessfully);
        Assert.Equal((true, null), (_loader.ActionStatus.LatestWithoutResult.IsPending, _loader.ActionStatus.LatestWithoutResult.Error));
    });

    [Theory, MemberData(nameof(Settings))]
    public Task Queue_runs_in_call_order_past_a_failure_and_a_cancelled_call(bool context, bool middleware) => Run(context, middleware, async () =>
    {
        using var skip = new CancellationTokenSource();
        var first = _loader.Actions.Queue(_first);
        var skipped = _loader.Actions.Queue(new Request("skipped"), skip.Token);
        var second = _loader.Actions.Queue(_second);
        var answeredEarly = _second.Answer();

        await skip.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => skipped);
        Assert.Equal(["start first"], _loader.Log);

        await _first.Answer(new PlannedException());
        await Assert.ThrowsAsync<PlannedException>(() => first);
        await Task.WhenAll(second, answeredEarly);
        Assert.Equal(["start first", "end first", "start second", "end second"], _loader.Log);
    });

    [Theory, MemberData(nameof(Settings))]
    public Task Drop_gives_a_second_call_the_running_task(bool context, bool middleware) => Run(context, middleware, async () =>
    {
        var first = _loader.Actions.Drop(_first);
        Assert.Same(first, _loader.Actions.Drop(_second));

        await _first.Answer();
        await first;
        Assert.NotSame(first, _loader.Actions.Drop(_second));
        Assert.Equal(["start first", "end first", "start second"], _loader.Log);
    });

    [Theory, MemberData(nameof(PoliciesAndSettings))]
    public Task A_failure_keeps_its_writes_and_shows_until_the_next_call(bool context, bool middleware, Concurrency policy) => Run(context, middleware, async () =>
    {
        var (call, status) = _loader.With(policy);
        var error = new PlannedException();
        var task = call(_first);

        await _first.Answer(error);
        Assert.Same(error, await Assert.ThrowsAsync<PlannedException>(() => task));
        Assert.Equal((false, error), (status.IsPending, status.Error));
        Assert.Equal(["start first", "end first"], _loader.Log);

        _ = call(_second);
        Assert.Equal((true, null), (status.IsPending, status.Error));
    });

    [Theory, MemberData(nameof(PoliciesAndSettings))]
    public Task Cancel_lets_finally_run_and_is_no_error(bool context, bool middleware, Concurrency policy) => Run(context, middleware, async () =>
    {
        var (call, status) = _loader.With(policy);
        var task = call(new Request("first", honoursToken: true));

        status.Cancel();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => task);
        Assert.Equal((true, false, null), (task.IsCanceled, status.IsPending, status.Error));
        Assert.Equal(["start first", "end first"], _loader.Log);
    });

    [Theory, MemberData(nameof(PoliciesAndSettings))]
    public Task Disposing_the_scope_cancels_every_call_and_a_late_answer_does_no_harm(bool context, bool middleware, Concurrency policy) => Run(context, middleware, async () =>
    {
        var (call, status) = _loader.With(policy);
        Task[] tasks = [call(_first), call(_second)];
        var logBefore = _loader.Log.ToArray();

        Scope.Dispose();
        Assert.All(tasks, task => Assert.True(task.IsCanceled));
        await _first.Answer();

        Assert.Equal((true, false, ""), (_first.Token.IsCancellationRequested, status.IsPending, _loader.Value));
        Assert.Equal(logBefore, _loader.Log);
    });

    [Theory, MemberData(nameof(Settings))]
    public Task Debounce_runs_only_the_last_call_of_a_burst(bool context, bool middleware) => Run(context, middleware, async () =>
    {
        var first = _loader.Actions.Debounced(_first);
        Clock.Advance(TimeSpan.FromMilliseconds(99));
        var second = _loader.Actions.Debounced(_second);
        Clock.Advance(TimeSpan.FromMilliseconds(99));
        Assert.Equal((true, true, 0), (first.IsCompletedSuccessfully, _loader.ActionStatus.Debounced.IsPending, _loader.Log.Count));

        Clock.Advance(TimeSpan.FromMilliseconds(1));
        await Task.WhenAll(_second.Answer(), second);

        Assert.Equal(["start second", "end second"], _loader.Log);
    });

    [Theory, MemberData(nameof(Settings))]
    public Task A_timeout_is_an_error_that_comes_after_the_methods_finally(bool context, bool middleware) => Run(context, middleware, async () =>
    {
        var task = _loader.Actions.Limited(new Request("first", honoursToken: true));
        Clock.Advance(TimeSpan.FromMilliseconds(99));
        Assert.False(task.IsCompleted);

        Clock.Advance(TimeSpan.FromMilliseconds(1));

        var error = await Assert.ThrowsAsync<TimeoutException>(() => task);
        Assert.Equal("Loader/Limited did not finish within 100 ms.", error.Message);
        Assert.Same(error, _loader.ActionStatus.Limited.Error);
        Assert.Equal(["start first", "end first"], _loader.Log);
    });

    [Theory, MemberData(nameof(Settings))]
    public Task A_timed_out_run_that_ignores_its_token_frees_the_queue_and_cannot_overwrite_the_next(bool context, bool middleware) => Run(context, middleware, async () =>
    {
        var (first, second) = (_loader.Actions.LimitedQueue(_first), _loader.Actions.LimitedQueue(_second));

        Clock.Advance(TimeSpan.FromMilliseconds(100));
        await Assert.ThrowsAsync<TimeoutException>(() => first);
        await Task.WhenAll(_second.Answer(), second);
        await _first.Answer();

        Assert.Equal("second", _loader.Value);
    });

    private Task Run(bool context, bool middleware, Func<Task> test)
    {
        if (middleware)
        {
            _ = Scope.Use(async (call, next) => await next(call));
        }

        return UiThread.Run(context, test);
    }
}
