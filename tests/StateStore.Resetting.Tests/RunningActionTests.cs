namespace StateStore.Tests;

public partial class RunningActionTests : ScopedTest
{
    [Theory]
    [InlineData(Concurrency.Parallel)]
    [InlineData(Concurrency.Latest)]
    [InlineData(Concurrency.Queue)]
    [InlineData(Concurrency.Drop)]
    public async Task A_running_action_is_cancelled_and_its_later_writes_are_discarded(Concurrency policy)
    {
        var (loader, request) = (New<Loader>(), new Request("old"));
        var (call, status) = loader.With(policy);
        var task = call(request);

        loader.ResetState();
        await request.Answer();

        Assert.Equal((true, true, false, ""), (task.IsCanceled, request.Token.IsCancellationRequested, status.IsPending, loader.Value));
        Assert.Empty(loader.Log);
    }

    [Fact]
    public async Task A_parallel_action_that_left_its_context_writes_nothing_either()
    {
        var (counter, go, wrote) = (New<Counter>(), new TaskCompletionSource(), new TaskCompletionSource());
        _ = counter.Actions.RunAsync(async () =>
        {
            await go.Task.ConfigureAwait(false);
            counter.Count = 5;
            wrote.SetResult();
        });

        counter.ResetState();
        go.SetResult();
        await wrote.Task;

        Assert.Equal(0, counter.Count);
    }

    [Theory]
    [InlineData(false, 0, 1)]
    [InlineData(true, 5, 0)]
    public void Work_left_over_from_an_ended_run_writes_nothing_and_is_reported(bool isRolledBack, int count, int warningCount)
    {
        var (counter, ui, answer, warnings) = (New<Counter>(), new UiThread(), new TaskCompletionSource<int>(), new List<StoreWarning>());
        using var subscription = Scope.OnWarning(warnings.Add);
        ui.Enter(() => _ = counter.Actions.RunAsync(() => Task.FromResult(LateAsync())));

        (isRolledBack ? () => RollBack(counter.ResetState) : (Action)counter.ResetState)();
        answer.SetResult(5);
        ui.Tick();

        Assert.Equal((count, warningCount), (counter.Count, warnings.Count));
        Assert.All(warnings, warning => Assert.StartsWith("Counter/RunAsync began before its store was reset", warning.Message));

        async Task LateAsync() => counter.Count = await answer.Task;
    }

    [Fact]
    public async Task A_reset_that_is_rolled_back_cancels_nothing()
    {
        var (loader, request) = (New<Loader>(), new Request("kept"));
        var task = loader.Actions.Drop(request);

        RollBack(loader.ResetState);
        Assert.Same(task, loader.Actions.Drop(new("dropped")));
        await request.Answer();

        Assert.Equal("kept", await task);
    }

    [Fact]
    public async Task An_action_started_after_the_reset_in_the_same_transaction_runs()
    {
        var (loader, next) = (New<Loader>(), new Request("new"));
        var old = loader.Actions.Drop(new("old"));

        var task = Scope.Batch(() =>
        {
            loader.ResetState();
            return loader.Actions.Drop(next);
        });
        await next.Answer();

        Assert.Equal(("new", true), (await task, old.IsCanceled));
    }

    [Fact]
    public async Task The_action_that_resets_goes_on_and_an_old_error_is_cleared()
    {
        var session = New<Session>();
        await Assert.ThrowsAsync<PlannedException>(() => session.Actions.Clear(Task.FromException(new PlannedException())));

        await session.Actions.SignOut();

        Assert.Equal(("signed out", null), (session.User, session.ActionStatus.Clear.Error));
    }

    [Fact]
    public void The_actions_of_a_nested_store_are_cancelled_too()
    {
        var session = New<Session>();
        var task = session.Loader.Actions.Parallel(new("old"));

        session.ResetState();

        Assert.True(task.IsCanceled);
    }

    [Fact]
    public async Task An_optimistic_action_that_fails_later_brings_nothing_back()
    {
        var (session, answer) = (New<Session>(), new TaskCompletionSource());
        var outside = New<Counter>();
        session.User = "ann";
        session.Notes.Add("private");
        var undone = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var watch = outside.Watch(counter => counter.Count, count => _ = count == 0 && undone.TrySetResult());
        _ = session.Actions.Clear(answer.Task, outside);

        session.ResetState();
        answer.SetException(new PlannedException());
        await undone.Task;

        Assert.Null(session.User);
        Assert.Empty(session.Notes);
    }

    [Fact]
    public async Task Initializers_run_again_unless_the_reset_is_rolled_back()
    {
        var session = New<Session>();
        await session.InitializeAsync();

        RollBack(session.ResetState);
        await session.InitializeAsync();
        Assert.Equal(1, session.Starts);
        session.ResetState();
        await session.InitializeAsync();

        Assert.Equal((2, "welcome"), (session.Starts, Assert.Single(session.Notes)));
    }

    [Fact]
    public async Task An_initialization_under_way_is_cancelled_and_the_next_starts_afresh()
    {
        var session = New<Session>();
        session.Ready = new TaskCompletionSource().Task;
        var first = session.InitializeAsync();

        session.ResetState();
        session.Ready = Task.CompletedTask;
        await session.InitializeAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        Assert.Equal(["welcome"], session.Notes);
    }

    [Store]
    private sealed partial class Session
    {
        public int Starts;
        public Task Ready = Task.CompletedTask;

        public partial string? User { get; set; }

        public partial StoreList<string> Notes { get; } = [];

        public partial Loader Loader { get; } = new();

        [Action(Initializer = true)]
        private async Task Start()
        {
            Starts++;
            await Ready;
            Notes.Add("welcome");
        }

        [Action(OnError = OnError.Rollback)]
        private async Task Clear(Task answer, Counter? outside = null)
        {
            User = null;
            Notes.Clear();
            outside?.Count += 1;
            await answer;
        }

        [Action]
        private async Task SignOut()
        {
            this.ResetState();
            await Task.Yield();
            User = "signed out";
        }
    }
}
