namespace StateStore.Analyzers.Tests.Bypasses;

public class ActionAwaitTests
{
    [Fact]
    public Task ConfigureAwait_is_removed() => Check.Fix(
        Running("""
            await Get()
                .{|STORE203:ConfigureAwait|}(false);
            await Task.Delay(1).{|STORE203:ConfigureAwait|}(ConfigureAwaitOptions.None);
            await Task.Delay(1).{|STORE203:ConfigureAwait|}(ConfigureAwaitOptions.SuppressThrowing);
            await foreach (var n in feed.{|STORE203:ConfigureAwait|}(false)) { }
            """),
        Running("""
            await Get();
            await Task.Delay(1);
            await Task.Delay(1).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
            await foreach (var n in feed) { }
            """));

    [Fact]
    public Task Blocking_becomes_awaiting() => Check.Fix(
        Running("""
            var text = Get().{|STORE204:Result|}.ToString();
            var sum = 1 + Get().ConfigureAwait(false).GetAwaiter().{|STORE204:GetResult|}();
            Get().{|STORE204:Wait|}();
            Task.{|STORE204:WaitAll|}(Get(), Get());
            """),
        Running("""
            var text = (await Get()).ToString();
            var sum = 1 + await Get();
            await Get();
            await Task.WhenAll(Get(), Get());
            """));

    [Theory]
    [InlineData("Get().{|STORE204:Wait|}(100);")]
    [InlineData("lock (feed) { Get().{|STORE204:Wait|}(); }")]
    [InlineData("var all = new[] { Get() }.Sum(task => task.{|STORE204:Result|});")]
    [InlineData("Task<int> a = Get(), b = Get(); await a; Func<int> f = () => 0; _ = Enumerable.Range(0, 1).Sum(n => b.{|STORE204:Result|});")]
    public Task Blocking_where_await_does_not_fit_has_no_fix(string statements) => Check.NoFix(Running(statements));

    [Fact]
    public Task Blocking_in_a_synchronous_action_has_no_fix() =>
        Check.NoFix("[Store] partial class Shop { [Action] void Run(Task work) => work.{|STORE204:Wait|}(); }");

    [Theory]
    [InlineData("await Get().ConfigureAwait(true); await Get().ConfigureAwait(ConfigureAwaitOptions.ContinueOnCapturedContext);")]
    [InlineData("await Task.Run(async () => await Get().ConfigureAwait(false));")]
    [InlineData("await Task.Run(() => Get().Result); await Get().ContinueWith(done => done.Result);")]
    [InlineData("Task<int> a = Get(), b = Get(); await Task.WhenAll(a, b); _ = a.Result + b.Result;")]
    [InlineData("var all = new[] { Get() }; await Task.WhenAll(all); _ = all[0].Result + all.Sum(t => t.Result); foreach (var t in all) { _ = t.Result; }")]
    [InlineData("var first = await Task.WhenAny(Get(), Get()); _ = first.Result;")]
    [InlineData("var task = Get(); _ = task.IsCompletedSuccessfully ? task.Result : await task;")]
    [InlineData("_ = Get().Wait(0); new SemaphoreSlim(1).Wait();")]
    public Task Finished_tasks_and_other_functions_are_fine(string statements) => Check.Diagnostics(Running(statements));

    private static string Running(string statements) => $$"""
        [Store] partial class Shop
        {
            static async Task<int> Get() => await Task.Run(() => 1).ConfigureAwait(false) + Task.Run(() => 1).Result;

            [Action] async Task Run(IAsyncEnumerable<int> feed)
            {
        {{statements}}
            }
        }
        """;
}
