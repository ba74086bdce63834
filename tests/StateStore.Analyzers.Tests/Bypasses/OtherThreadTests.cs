namespace StateStore.Analyzers.Tests.Bypasses;

public class OtherThreadTests
{
    [Theory]
    [InlineData("Parallel.{|STORE207:For|}(0, 9, i => Count += i);")]
    [InlineData("Parallel.{|STORE207:ForEach|}(Rows, row => row.Price = 1);")]
    [InlineData("Parallel.{|STORE207:ForEach|}(Rows, Reprice);")]
    [InlineData("Parallel.{|STORE207:ForEach|}(new[] { 1 }, Ids.Add);")]
    [InlineData("Parallel.{|STORE207:Invoke|}(() => { }, () => Actions.Clear());")]
    [InlineData("Parallel.{|STORE207:Invoke|}(Actions.Clear, Actions.Clear);")]
    [InlineData("Action<int> add = i => Ids.Add(i); Parallel.{|STORE207:For|}(0, 9, add);")]
    [InlineData("Count = Rows.{|STORE207:AsParallel|}().Sum(row => row.Gross);")]
    [InlineData("Rows.{|STORE207:AsParallel|}().Where(row => row.Price > 0).ForAll(row => Reprice(row));")]
    [InlineData("var query = from row in Rows.{|STORE207:AsParallel|}() select row.Gross; foreach (var gross in query) { }")]
    [InlineData("Ids.AddRange(Rows.{|STORE207:AsParallel|}().Select(row => row.Gross));")]
    [InlineData("Task.Run(() => Count++).{|STORE207:Wait|}();")]
    [InlineData("Task a = Task.Run(() => { }), b = Task.Factory.StartNew(() => Ids.Clear()); Task.{|STORE207:WaitAll|}(a, b);")]
    [InlineData("Task.WhenAll(Rows.Select(row => Task.Run(() => row.Gross))).GetAwaiter().{|STORE207:GetResult|}();")]
    [InlineData("var thread = new Thread(() => Count++); thread.Start(); thread.{|STORE207:Join|}();")]
    [InlineData("var all = Rows.Select(row => new Thread(() => Reprice(row))).ToList(); foreach (var one in all) { one.Start(); one.{|STORE207:Join|}(); }")]
    public Task Waiting_for_threads_that_need_the_scope_is_reported(string statements) => Check.Diagnostics(Store($"[Action] void Run() {{ {statements} }}"));

    [Theory]
    [InlineData("[Action] void Run() => All(); void All() => Parallel.{|STORE207:ForEach|}(Rows, Reprice);")]
    [InlineData("void Run() => this.GetScope().Batch(() => { Parallel.{|STORE207:ForEach|}(Rows, Reprice); });")]
    [InlineData("void Run() => this.GetScope().Batch(new ChangeOrigin(\"import\"), () => Parallel.{|STORE207:ForEach|}(Rows, Reprice));")]
    [InlineData("IDisposable Run() => this.GetScope().Effect(All); void All() => Parallel.{|STORE207:ForEach|}(Rows, Reprice);")]
    public Task Helpers_batches_and_effects_hold_the_lock_too(string members) => Check.Diagnostics(Store(members));

    [Theory]
    [InlineData("var sums = new int[9]; Parallel.For(0, 9, i => sums[i] = i * Count); Count = sums.Sum();")]
    [InlineData("Count = Rows.AsParallel().Sum(row => row.Price);")]
    [InlineData("Ids.AddRange(Rows.Select(row => row.Gross).ToArray().AsParallel().Select(gross => gross * 2));")]
    [InlineData("foreach (var id in Ids.AsParallel().Select(id => id * 2)) { Count += id; }")]
    [InlineData("Rows.AddRange(Ids.AsParallel().Select(id => new Row { Price = id }).ToList());")]
    [InlineData("await Task.Run(() => Parallel.ForEach(Rows, Reprice));")]
    [InlineData("await this.OutsideAsync(() => Parallel.ForEach(Rows, Reprice));")]
    [InlineData("var task = Task.Run(() => Count++); await task; Count = task.Result;")]
    [InlineData("new Thread(() => Count++).Start(); var other = new Thread(() => { }); other.Start(); other.Join();")]
    public Task Threads_that_need_no_lock_or_are_not_waited_for_are_fine(string statements) =>
        Check.Diagnostics(Store($"[Action] async Task Run() {{ {statements} }}"));

    [Fact]
    public Task A_plain_method_may_write_from_many_threads() => Check.Diagnostics(Store("void Run() => Parallel.ForEach(Rows, Reprice);"));

    [Fact]
    public Task Waiting_for_a_task_becomes_awaiting_it() => Check.Fix(
        Store("[Action] async Task Run() { Task.Run(() => Count++).{|STORE207:Wait|}(); }"),
        Store("[Action] async Task Run() { await Task.Run(() => Count++); }"));

    [Fact]
    public Task A_parallel_loop_has_no_fix() => Check.NoFix(Store("[Action] async Task Run() { Parallel.{|STORE207:ForEach|}(Rows, Reprice); }"));

    private static string Store(string members) => $$"""
        [Store] partial class Row { public partial int Price { get; set; } [Selector] int GetGross() => Price * 2; }

        [Store] partial class Shop
        {
            public partial int Count { get; set; }
            public partial StoreList<int> Ids { get; } = [];
            public partial StoreList<Row> Rows { get; } = [];
            [Action] void Clear() => Count = 0;
            static void Reprice(Row row) => row.Price++;
        {{members}}
        }
        """;
}
