namespace StateStore.Analyzers.Tests.Bypasses;

public class BlockingHelperTests
{
    [Theory]
    [InlineData("[Action] void Run() => Count = Load(); int Load() => Get().{|STORE204:Result|};")]
    [InlineData("[Action] void A() => Outer(); [Action] void B() => Outer(); void Outer() { Outer(); Inner<int>(); } static void Inner<T>() => Get().{|STORE204:Wait|}();")]
    [InlineData("[Action] void Run() => Count = Loaded; int Loaded => Get().GetAwaiter().{|STORE204:GetResult|}();")]
    [InlineData("[Action] void Run() => Count = Force(Get()); static int Force(Task<int> task) => task.{|STORE204:Result|};")]
    [InlineData("[Action] void Run() => Load(); partial void Load(); partial void Load() => Get().{|STORE204:Wait|}();")]
    [InlineData("[Action] Task Run() => Load(); async Task Load() { await Get(); Get().{|STORE204:Wait|}(); }")]
    [InlineData("[Selector] int GetX() => Load(); int Load() => Get().{|STORE204:Result|};")]
    [InlineData("IDisposable Open() => this.Watch(s => Get().{|STORE204:Result|}, _ => { });")]
    [InlineData("void Fill() => this.GetScope().Batch(() => Count = Get().{|STORE204:Result|});")]
    public Task Blocking_under_the_lock_is_reported_where_it_is_written(string members) => Check.Diagnostics(Store(members));

    [Theory]
    [InlineData("[Action] void Run() { } int Load() => Get().Result;")]
    [InlineData("[Action] async Task Run() => Count = await Task.Run(Load); int Load() => Get().Result;")]
    [InlineData("[Action] async Task Run() => Count = await this.OutsideAsync(() => Load() + Get().Result); int Load() => Get().Result;")]
    [InlineData("[Action] async Task Run() => await this.OutsideAsync(async () => await Get().ConfigureAwait(false));")]
    [InlineData("[Action] async Task Run() { var task = Get(); await task; Take(task); } void Take(Task<int> done) => Count = done.Result;")]
    [InlineData("readonly Task<int> _load = Get(); [Action] async Task Run() { await _load; Take(); } void Take() => Count = _load.Result;")]
    [InlineData("[Action] void Run() => _ = Later(); async Task Later() { await Get(); Get().Wait(); }")]
    [InlineData("[Action] string Run() => nameof(Loaded); int Loaded => Get().Result;")]
    [InlineData("IDisposable Open() => this.Watch(s => s.Count, _ => Get().Wait());")]
    public Task Blocking_with_no_lock_or_on_a_finished_task_is_fine(string members) => Check.Diagnostics(Store(members));

    private static string Store(string members) => $$"""
        [Store] partial class Shop
        {
            public partial int Count { get; set; }
            static Task<int> Get() => Task.Run(() => 1);
        {{members}}
        }
        """;
}
