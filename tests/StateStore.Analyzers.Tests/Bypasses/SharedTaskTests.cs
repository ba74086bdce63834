namespace StateStore.Analyzers.Tests.Bypasses;

public class SharedTaskTests
{
    [Theory]
    [InlineData("await (_task ??= ", ");")]
    [InlineData("_task ??= ", "; await _task.WaitAsync(cancel);")]
    [InlineData("if (_task is null or { IsCompleted: true }) { _task = ", "; } await _task;")]
    [InlineData("await Shared(); Task Shared() => _task ??= ", ";")]
    [InlineData("if (!_tasks.ContainsKey(1)) { _tasks[1] = ", "; } await _tasks[1];")]
    public Task A_shared_task_is_started_outside_the_run(string before, string after) => Check.Fix(
        Store(before + "{|STORE211:Refresh|}()" + after),
        Store(before + "this.OutsideAsync(() => Refresh())" + after));

    [Theory]
    [InlineData("_task ??= Refresh(); await Task.Yield();")]
    [InlineData("_task = Refresh(); await _task;")]
    [InlineData("Task? own = null; await (own ??= Refresh());")]
    [InlineData("await (_task ??= Task.Delay(1));")]
    [InlineData("await (_task ??= Fetch()); async Task Fetch() { Token = null; await Task.Yield(); }")]
    public Task Tasks_that_lose_no_write_are_fine(string statements) => Check.Diagnostics(Store(statements));

    [Fact]
    public Task Runs_that_are_never_superseded_may_share() => Check.Diagnostics(Store("await (_task ??= Refresh());", "Parallel"));

    private static string Store(string statements, string concurrency = "Latest") => $$"""
        [Store] partial class Session
        {
            readonly Dictionary<int, Task> _tasks = [];
            Task? _task;
            public partial string? Token { get; set; }
            async Task Refresh() => Token = await Task.FromResult("new");

            [Action(Concurrency = Concurrency.{{concurrency}})] async Task Run(CancellationToken cancel) { {{statements}} }
        }
        """;
}
