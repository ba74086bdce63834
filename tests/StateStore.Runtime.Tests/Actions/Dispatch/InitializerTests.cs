namespace StateStore.Tests;

public partial class InitializerTests : ScopedTest
{
    [Fact]
    public async Task Initializers_run_once_and_in_order_however_many_callers_wait()
    {
        var response = new TaskCompletionSource();
        var store = Scope.Create(() => new Catalog(() => response.Task));
        using var impatient = new CancellationTokenSource();
        var gaveUp = store.InitializeAsync(impatient.Token);
        Task[] waits = [store.InitializeAsync(), Scope.InitializeAsync()];

        await impatient.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => gaveUp);
        Assert.DoesNotContain(waits, wait => wait.IsCompleted);
        response.SetResult();
        await Task.WhenAll(waits).WaitAsync(Threads.Patience);
        await store.InitializeAsync();

        Assert.Equal(["defaults 3", "load", "index"], store.Steps);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task One_that_failed_runs_again_even_if_middleware_handled_the_error(bool handled)
    {
        var fails = true;
        var store = Scope.Create(() => new Catalog(() => fails ? throw new PlannedException() : Task.CompletedTask));
        _ = Scope.Use(new ErrorHandlerMiddleware((_, _) => { }) { When = _ => handled });

        Assert.Equal(handled, await Xunit.Record.ExceptionAsync(() => store.InitializeAsync()) is null);
        fails = false;
        await store.InitializeAsync();

        Assert.Equal(["defaults 3", "load", "load", "index"], store.Steps);
    }

    [Fact]
    public async Task One_that_waits_for_itself_gets_an_error()
    {
        Catalog? store = null;
        store = Scope.Create(() => new Catalog(() => store!.InitializeAsync()));

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => store.InitializeAsync().WaitAsync(Threads.Patience));

        Assert.Contains("initializer of Catalog", error.Message);
    }

    [Fact]
    public async Task One_whose_writes_were_undone_with_its_callers_runs_again()
    {
        var store = Scope.Create(() => new Catalog(() => Task.CompletedTask));

        RollBack(() => store.InitializeAsync());
        await store.InitializeAsync();

        Assert.Equal(["defaults 3", "load", "index"], store.Steps);
    }

    [Fact]
    public async Task A_superseded_run_starts_none()
    {
        var (store, ui) = (Scope.Create(() => new Catalog(() => Task.CompletedTask)), new UiThread());
        using var page = new StoreScope();
        ui.Enter(() => page.Create(() => new Counter()).Actions.RunAsync(async () =>
        {
            await Task.Yield();
            await store.InitializeAsync();
        }));

        page.Dispose();
        ui.Tick();
        Assert.Empty(store.Steps);
        await store.InitializeAsync();

        Assert.Equal(["defaults 3", "load", "index"], store.Steps);
    }

    [Fact]
    public async Task They_finish_although_the_run_that_asked_first_is_superseded()
    {
        var response = new TaskCompletionSource();
        var store = Scope.Create(() => new Catalog(() => response.Task));
        _ = store.Actions.RunLatest(() => store.InitializeAsync());
        var otherCaller = store.InitializeAsync();

        await store.Actions.RunLatest(() => Task.CompletedTask);
        response.SetResult();
        await otherCaller.WaitAsync(Threads.Patience);

        Assert.Equal(["defaults 3", "load", "index"], store.Steps);
    }

    [Fact]
    public async Task Their_writes_stay_when_the_optimistic_run_that_asked_first_fails()
    {
        var response = new TaskCompletionSource();
        var store = Scope.Create(() => new Catalog(() => response.Task));
        var run = store.Actions.RunOptimistically(async () =>
        {
            store.Steps.Add("guess");
            await store.InitializeAsync();
            throw new PlannedException();
        });

        response.SetResult();
        await Assert.ThrowsAsync<PlannedException>(() => run.WaitAsync(Threads.Patience));

        Assert.Equal(["defaults 3", "load", "index"], store.Steps);
    }

    [Store]
    public partial class Catalog(Func<Task> fetch)
    {
        public partial StoreList<string> Steps { get; } = [];

        [Action(Initializer = true)] private void SetDefaults(int size = 3) => Steps.Add($"defaults {size}");

        [Action(Initializer = true)]
        private async Task Load()
        {
            Steps.Add("load");
            await fetch();
        }

        [Action(Initializer = true)] private void Index() => Steps.Add("index");

        [Action(Concurrency = Concurrency.Latest)] private Task RunLatest(Func<Task> body) => body();

        [Action(OnError = OnError.Rollback)] private Task RunOptimistically(Func<Task> body) => body();
    }
}
