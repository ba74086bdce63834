namespace StateStore.Analyzers.Tests.Declarations;

public class MemberDeclarationTests
{
    [Theory]
    [InlineData("[Action] static void {|STORE004:Run|}() { }")]
    [InlineData("[Action] void Run(ref int {|STORE004:count|}, out int other) => other = 0;")]
    [InlineData("[Action] void Run(ReadOnlySpan<char> {|STORE004:text|}) { }")]
    [InlineData("[Action] unsafe void Run(int* {|STORE004:cell|}) { }")]
    [InlineData("[Action] Span<int> {|STORE004:Run|}() => default;")]
    [InlineData("[Action] void {|STORE004:Run|}(Hidden hidden) { } private class Hidden;")]
    [InlineData("[Action] void {|STORE004:Run|}<T>() { }")]
    [InlineData("public int Count { [Action] {|STORE004:get|} => 0; }")]
    [InlineData("[Action] async IAsyncEnumerable<int> {|STORE005:Run|}() { await Task.Yield(); yield return 1; }")]
    [InlineData("[Selector] void {|STORE004:GetNothing|}() { }")]
    [InlineData("[Selector] static int {|STORE004:GetOne|}() => 1;")]
    [InlineData("[Selector] bool GetFound(out int {|STORE004:index|}) => (index = 0) > 0;")]
    [InlineData("[Selector] int {|STORE010:total|}() => 0;")]
    [InlineData("[Selector] public int {|STORE008:Total|} { get; set; }")]
    [InlineData("[Selector] public int {|STORE008:Total|} => 0; [Selector] int GetTotal() => 0;")]
    [InlineData("[Selector] public partial int {|STORE009:Total|} { get; }")]
    [InlineData("[Selector] public partial int {|STORE009:Total|} { get; } string GetTotal() => \"\";")]
    [InlineData("[Selector] public partial int {|STORE009:Total|} { get; set; } [Selector] int GetTotal() => 0;")]
    [InlineData("[Action({|STORE007:DebounceMs = -1|}, {|STORE007:TimeoutMs = -5|})] Task Run() => Task.CompletedTask;")]
    [InlineData("[Action({|STORE007:Concurrency = (Concurrency)9|})] Task Run() => Task.CompletedTask;")]
    [InlineData("[Action({|STORE007:Initializer = true|})] void Load(int id) { }")]
    [InlineData("[Action({|STORE007:Initializer = true|})] void Load<TItem>() { }")]
    [InlineData("[Store({|STORE007:ActionsName = \"my actions\"|})] partial class Inner;")]
    public Task What_the_generator_skips_has_one_diagnostic(string member) => Check.NoFix(Store(member));

    [Theory]
    [InlineData("[Action] void Run(in DateTime at, params int[] ids) { } [Action] ValueTask<TItem> Run<TItem>(TItem item) => new(item);")]
    [InlineData("[Action] private partial Task Run(); private async partial Task Run() => await Task.Yield();")]
    [InlineData("[Action(Initializer = true, Concurrency = Concurrency.Drop, TimeoutMs = 0)] Task Load(CancellationToken cancel, int page = 1) => Task.CompletedTask;")]
    [InlineData("[Action(OnError = OnError.Keep, Initializer = false)] void Run(int id) { }")]
    [InlineData("[Selector] Hidden GetSecret() => new(); private class Hidden;")]
    [InlineData("[Selector] public partial long Total { get; } int GetTotal() => 0;")]
    [InlineData("[Action] void Run({|CS0246:Missing|} value) { }")]
    public Task What_it_accepts_or_the_compiler_reports_has_none(string member) => Check.Diagnostics(Store(member));

    [Fact]
    public Task Async_void_returns_a_task() => Check.Fix(
        Store("[Action] private async void {|STORE005:Load|}() => await Task.Yield();"),
        Store("[Action] private async Task Load() => await Task.Yield();"));

    [Fact]
    public Task Async_options_are_removed_from_synchronous_actions() => Check.Fix(
        Store("""
            [Action({|STORE006:Concurrency = Concurrency.Latest|})] void A() { }
            [Action({|STORE006:DebounceMs = 1|}, OnError = OnError.Keep, {|STORE006:TimeoutMs = -1|})] void B() { }
            """),
        Store("""
            [Action] void A() { }
            [Action(OnError = OnError.Keep)] void B() { }
            """));

    [Fact]
    public Task Selector_properties_become_methods() => Check.Fix(
        Store("""
                /// <summary>Everything.</summary>
                [Selector] public int {|STORE008:Total|} => 1;

                [Selector]
                public int {|STORE008:Twice|}
                {
                    get
                    {
                        return Total * 2;
                    }
                }

                [Selector, Obsolete]
                protected virtual int {|STORE008:Old|} { get => Twice; }
            """),
        Store("""
                /// <summary>Everything.</summary>
                [Selector] private int GetTotal() => 1;

                [Selector]
                private int GetTwice()
                {
                    return Total * 2;
                }

                [Selector, Obsolete]
                protected virtual partial int Old { get; }

                private int GetOld() => Twice;
            """));

    [Fact]
    public Task A_selector_gets_its_prefix_and_its_callers_get_the_cache() => Check.Fix(
        Store("""
            [Selector] int {|STORE010:Total|}() => 1;
            [Selector] int {|STORE010:Times|}(int n) => Total() * n;
            object Use(Cart<T>? cart) => (Times(2), cart?.Total(), nameof(Total), new Func<int>(this.Total));
            """),
        Store("""
            [Selector] int GetTotal() => 1;
            [Selector] int GetTimes(int n) => Total * n;
            object Use(Cart<T>? cart) => (Times(2), cart?.Total, nameof(Total), new Func<int>(() => this.Total));
            """));

    private static string Store(string members) => $"[Store] public partial class Cart<T>\n{{\n{members}\n}}";
}
