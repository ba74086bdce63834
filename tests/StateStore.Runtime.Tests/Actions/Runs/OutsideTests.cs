namespace StateStore.Tests;

public partial class OutsideTests : ScopedTest
{
    private readonly List<StoreWarning> _warnings = [];
    private readonly Runner _runner;
    private readonly StoreValue<string> _token;

    public OutsideTests()
    {
        (_runner, _token) = (New<Runner>(), Value("old"));
        _ = Scope.OnWarning(_warnings.Add);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task The_function_runs_after_the_commit_on_the_callers_context_with_no_lock(bool withContext) => UiThread.Run(withContext, async () =>
    {
        var (context, seen) = (SynchronizationContext.Current, Record(() => _runner.Count));

        await _runner.Actions.Latest(async () =>
        {
            _runner.Count = 1;
            _runner.Count = await _runner.OutsideAsync(() =>
            {
                Assert.Same(context, SynchronizationContext.Current);
                Assert.Equal([1], seen);
                Threads.Elsewhere(() => _token.Value = "new");
                return 2;
            });
        });

        await Scope.WhenIdleAsync();
        Assert.Equal([1, 2], seen);
    });

    [Fact]
    public Task A_run_that_another_thread_ends_during_the_call_completes_after_its_listeners() => UiThread.Run(withContext: false, async () =>
    {
        using ManualResetEventSlim isListening = new(), mayFinish = new();
        using var slow = Scope.Watch(() => _runner.Count, _ =>
        {
            isListening.Set();
            mayFinish.Wait(Threads.Patience);
        });

        // This one keeps the caller inside the call until then.
        var resume = new TaskCompletionSource();
        using var delay = Scope.Watch(() => _token.Value, _ => Assert.True(resume.TrySetResult() && isListening.Wait(Threads.Patience)));

        var task = _runner.Actions.Latest(async () =>
        {
            _token.Value = "started";
            await resume.Task;
            _runner.Count = 1;
        });

        Assert.False(task.IsCompleted);
        mayFinish.Set();
        await task;
    });

    [Fact]
    public async Task Every_kind_of_function_is_awaited_to_its_end()
    {
        List<int> ends = [];

        await _runner.OutsideAsync(() => ends.Add(1));
        await _runner.OutsideAsync(async () => ends.Add(await Later(2)));
        await _runner.OutsideAsync(() => new ValueTask(AddLater(3)));
        ends.Add(await _runner.OutsideAsync(() => Later(4)));
        ends.Add(await _runner.OutsideAsync(() => new ValueTask<int>(Later(5))));
        ends.Add(await _runner.OutsideAsync(async () => await Later(6)));

        Assert.Equal([1, 2, 3, 4, 5, 6], ends);
        await Assert.ThrowsAsync<PlannedException>(() => _runner.OutsideAsync(() => throw new PlannedException()));

        async Task AddLater(int value) => ends.Add(await Later(value));

        static async Task<int> Later(int value)
        {
            await Task.Yield();
            return value;
        }
    }

    [Fact]
    public async Task Its_writes_survive_a_rollback_of_the_action_or_batch()
    {
        await Assert.ThrowsAsync<PlannedException>(() => _runner.Actions.Optimistic(async () =>
        {
            _runner.Count = 1;
            await _runner.OutsideAsync(() => _token.Value = "new");
            throw new PlannedException();
        }));
        Assert.Equal((0, "new"), (_runner.Count, _token.Value));

        Task? outside = null;
        RollBack(() => outside = _runner.OutsideAsync(() => _token.Value = "newer"));
        await outside!;
        Assert.Equal("newer", _token.Value);
    }

    [Theory]
    [InlineData(true, "new", 0)]
    [InlineData(false, "old", 1)]
    public void Work_that_two_runs_share_counts_if_it_is_outside_and_is_reported_if_not(bool isOutside, string token, int warnings)
    {
        var (ui, response, log) = (new UiThread(), new TaskCompletionSource<string>(), new List<string>());
        Scope.Use(new LoggerMiddleware(log.Add));
        Task? refresh = null;

        ui.Enter(() => _ = _runner.Actions.Latest(SearchAsync));
        ui.Tick();
        ui.Enter(() => _ = _runner.Actions.Latest(SearchAsync));
        ui.Enter(() => response.SetResult("new"));
        TickUntil(ui, () => _runner.Count == 1);

        Assert.Equal((token, warnings), (_token.Value, _warnings.Count));
        Assert.All(_warnings, warning =>
        {
            Assert.Equal((StoreWarningKind.DiscardedWrite, "Runner/Latest"), (warning.Kind, warning.ActionName));
            Assert.Contains("to StoreValue was discarded", warning.Message);
            Assert.Contains(warning.Message, log);
        });

        async Task SearchAsync()
        {
            await (refresh ??= isOutside ? _runner.OutsideAsync(RefreshAsync) : RefreshAsync());
            _runner.Count++;
        }

        async Task RefreshAsync() => _token.Value = await response.Task;
    }

    [Fact]
    public void Discarding_what_a_run_writes_in_its_own_store_and_rows_is_no_warning()
    {
        var (ui, response, fresh) = (new UiThread(), new TaskCompletionSource(), New<Todo>());
        _runner.Rows.Add(New<Todo>());
        ui.Enter(() => _ = _runner.Actions.Latest(async () =>
        {
            await response.Task;
            (_runner.Count, _runner.Rows[0].Done, fresh.Done) = (1, true, true);
            _runner.Rows[0] = fresh;
        }));

        _ = _runner.Actions.Latest(() => Task.CompletedTask);
        response.SetResult();

        Assert.Equal((true, 0, false), (ui.Tick() > 0, _runner.Count, fresh.Done));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void A_refused_call_of_another_stores_action_is_reported_also_when_the_scope_has_ended()
    {
        var (ui, response, child) = (new UiThread(), new TaskCompletionSource(), new StoreScope(Scope));
        var (own, shared) = (child.Create(() => new Runner()), New<Counter>());
        ui.Enter(() => _ = own.Actions.Latest(async () =>
        {
            await response.Task;
            await shared.Actions.RunAsync(() => Task.CompletedTask);
        }));

        child.Dispose();
        response.SetResult();
        ui.Tick();

        Assert.Contains("to Counter was discarded", Assert.Single(_warnings).Message);
    }

    [Theory]
    [InlineData(false, 2)]
    [InlineData(true, 0)]
    public void A_loop_that_a_superseded_run_started_goes_on_unless_the_scope_ends(bool disposes, int expected)
    {
        var (ui, response, news) = (new UiThread(), new TaskCompletionSource(), System.Threading.Channels.Channel.CreateUnbounded<int>(new() { AllowSynchronousContinuations = true }));
        ui.Enter(() => _ = _runner.Actions.Latest(async () =>
        {
            _ = ListenAsync();
            await response.Task;
            _runner.Count = 100;
        }));
        _ = _runner.Actions.Latest(() => Task.CompletedTask);
        response.SetResult();
        ui.Tick();
        (disposes ? Scope : null)?.Dispose();

        news.Writer.TryWrite(1);
        ui.Tick();
        news.Writer.TryWrite(1);
        ui.Tick();

        Assert.Equal(expected, _runner.Count);

        async Task ListenAsync()
        {
            while (true)
            {
                var amount = await news.Reader.ReadAsync();
                _runner.Count += amount;
            }
        }
    }

    [Theory]
    [InlineData("WaitAsync")]
    [InlineData("WhenAny")]
    public void A_helper_or_progress_report_that_a_superseded_run_gave_up_on_writes_nothing(string way)
    {
        var (ui, response, giveUp) = (new UiThread(), new TaskCompletionSource(), new CancellationTokenSource());
        var (hasEnded, hasLoaded) = (false, false);
        ui.Enter(() => _ = _runner.Actions.Latest(async () =>
        {
            var load = LoadAsync(new Progress<int>(percent => _runner.Count = percent));
            await (way == "WaitAsync" ? load.WaitAsync(giveUp.Token) : Task.WhenAny(load, Task.Delay(Timeout.Infinite, giveUp.Token)))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
            hasEnded = true;
        }));
        _ = _runner.Actions.Latest(() => Task.FromResult(_runner.Count = 2));
        giveUp.Cancel();
        TickUntil(ui, () => hasEnded);

        response.SetResult();
        TickUntil(ui, () => hasLoaded);

        Assert.Equal(2, _runner.Count);

        async Task LoadAsync(IProgress<int> progress)
        {
            await response.Task;
            progress.Report(50);
            await Task.Yield();
            (_runner.Count, hasLoaded) = (1, true);
        }
    }

    private static void TickUntil(UiThread ui, Func<bool> isDone) => Assert.True(SpinWait.SpinUntil(() => ui.Tick() == 0 && isDone(), Threads.Patience));

    [Store]
    public partial class Runner
    {
        public partial int Count { get; set; }
        public partial StoreList<Todo> Rows { get; } = [];

        [Action(Concurrency = Concurrency.Latest)] private Task Latest(Func<Task> body) => body();

        [Action(OnError = OnError.Rollback)] private Task Optimistic(Func<Task> body) => body();
    }
}
