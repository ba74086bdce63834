namespace StateStore.Tests;

public class ErrorAndRetryTests : ScopedTest
{
    [Fact]
    public void The_error_handler_runs_after_the_rollback_and_its_writes_stay()
    {
        var (counter, lastError) = (New<Counter>(), Value(""));
        _ = Scope.Use(new ErrorHandlerMiddleware((error, context) => lastError.Value = $"{context}: {error.Message} at {counter.Count}"));

        counter.Actions.Run(() => throw new PlannedException($"failed with {++counter.Count}"));

        Assert.Equal("Counter/Run: failed with 1 at 0", lastError.Value);
    }

    [Fact]
    public async Task A_handled_error_still_shows_in_the_status_but_cancellation_is_not_handled()
    {
        var loader = New<Loader>();
        _ = Scope.Use(new ErrorHandlerMiddleware((_, context) => context.Result = "fallback"));
        var request = new Request("failing");

        var failing = loader.Actions.Parallel(request);
        await request.Answer(new PlannedException());
        Assert.Equal("fallback", await failing);
        Assert.IsType<PlannedException>(loader.ActionStatus.Parallel.Error);

        var cancelled = loader.Actions.Parallel(new Request("cancelled", honoursToken: true));
        loader.ActionStatus.Parallel.Cancel();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => cancelled);
    }

    [Fact]
    public void A_sync_action_is_retried_from_a_clean_state_and_a_listeners_error_is_no_reason_to()
    {
        var counter = New<Counter>();
        var attempts = 0;
        _ = Scope.Use(new RetryMiddleware());
        using var watch = counter.Watch(c => c.Count, _ => throw new PlannedException("listener"));

        var error = Assert.Throws<PlannedException>(() => counter.Actions.Run(() => _ = ++counter.Count + (++attempts < 2 ? throw new PlannedException() : 0)));

        Assert.Equal(("listener", 2, 1), (error.Message, attempts, counter.Count));
    }

    [Fact]
    public void An_async_action_is_retried_after_doubling_waits_until_the_attempts_run_out()
    {
        var (counter, ui, start) = (New<Counter>(), new UiThread(), Clock.GetUtcNow());
        _ = Scope.Use(new RetryMiddleware { MaxAttempts = 4, Delay = TimeSpan.FromSeconds(1), MaxDelay = TimeSpan.FromSeconds(3) });
        List<double> startedAt = [];
        Task task = null!;

        ui.Enter(() => task = counter.Actions.RunAsync(() =>
        {
            startedAt.Add((Clock.GetUtcNow() - start).TotalSeconds);
            throw new PlannedException();
        }));
        for (var second = 0; second < 10; second++)
        {
            Clock.Advance(TimeSpan.FromSeconds(1));
            ui.Tick();
        }

        Assert.Equal([0, 1, 3, 6], startedAt);
        Assert.IsType<PlannedException>(task.Exception?.InnerException);
    }

    [Fact]
    public void Each_attempt_gets_its_own_timeout_and_a_superseded_run_is_not_retried()
    {
        var (loader, ui) = (New<Loader>(), new UiThread());
        _ = Scope.Use(new RetryMiddleware { MaxAttempts = 2, Delay = TimeSpan.Zero });
        Task limited = null!;
        ui.Enter(() =>
        {
            limited = loader.Actions.Limited(new Request("slow"));
            _ = loader.Actions.Latest(new Request("old", honoursToken: true));
            _ = loader.Actions.Latest(new Request("new"));
        });

        for (var attempt = 0; attempt < 2; attempt++)
        {
            Assert.False(limited.IsCompleted);
            Clock.Advance(TimeSpan.FromMilliseconds(100));
            ui.Tick();
        }

        Assert.IsType<TimeoutException>(limited.Exception?.InnerException);
        Assert.Equal(["start slow", "start old", "start new", "start slow"], loader.Log);
    }
}
