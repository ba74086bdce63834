namespace StateStore.Analyzers.Tests.Bypasses;

public class LockOrderTests
{
    [Theory]
    [InlineData("void Tick() { lock (_gate) { Count++; } }")]
    [InlineData("void Tick() { lock (this._gate) { Actions.Run(); } }")]
    [InlineData("int Peek { get { lock (_gate) { return Twice; } } }")]
    [InlineData("void Tick() { lock (_gate) { Bump(); } } void Bump() => Count++;")]
    [InlineData("void Tick() { Monitor.Enter(_gate); try { Count++; } finally { Monitor.Exit(_gate); } }")]
    [InlineData("[Action] void Start() => Task.Run(() => { lock (_gate) { Count++; } });")]
    public Task A_lock_taken_in_both_orders_is_reported_in_the_action(string other) =>
        Check.Diagnostics(Store("[Action] void Run() { lock ({|STORE208:_gate|}) { } }" + other));

    [Theory]
    [InlineData("[Action] void Run() => Bump(); public void Bump() { lock ({|STORE208:_gate|}) { Count++; } }")]
    [InlineData("[Selector] int GetX() { lock ({|STORE208:this|}) { return 1; } } void Tick() { lock (this) { Count++; } }")]
    [InlineData("readonly Lock _lock = new(); [Action] void Run() { lock ({|STORE208:_lock|}) { } } void Tick() { using var held = _lock.EnterScope(); Count++; }")]
    [InlineData("readonly SemaphoreSlim _one = new(1); [Action] void Run() => {|STORE208:_one|}.Wait(); async Task Tick() { await _one.WaitAsync(); try { Count++; } finally { _one.Release(); } }")]
    public Task Helpers_selectors_and_other_kinds_of_lock_count(string members) => Check.Diagnostics(Store(members));

    [Theory]
    [InlineData("[Action] void Other() => Bump(); void Bump() { lock (_gate) { Count++; } }")]
    [InlineData("void Tick() { int seen; lock (_gate) { seen = Count; } Count = seen + 1; }")]
    [InlineData("readonly object _other = new(); void Tick() { lock (_other) { Count++; } }")]
    [InlineData("public void Tick() => this.GetScope().Batch(() => { lock (_gate) { Count++; } });")]
    [InlineData("void Tick() { lock (_gate) { Task.Run(() => Count++); } }")]
    [InlineData("Shop() { lock (_gate) { Count = 1; } }")]
    [InlineData("[Action] void Other() => Retry(() => { lock (_gate) { Count++; } }); static void Retry(Action body) => body();")]
    public Task One_order_only_is_fine(string other) => Check.Diagnostics(Store("[Action] void Run() { lock (_gate) { Count++; } }" + other));

    [Fact]
    public Task A_lock_taken_in_OutsideAsync_is_not_in_the_action() =>
        Check.Diagnostics(Store("[Action] Task Run() => this.OutsideAsync(() => { lock (_gate) { Count++; } }); void Tick() { lock (_gate) { Count++; } }"));

    private static string Store(string members) => $$"""
        [Store] partial class Shop
        {
            readonly object _gate = new();
            public partial int Count { get; set; }
            [Selector] int GetTwice() => Count * 2;
        {{members}}
        }
        """;
}
