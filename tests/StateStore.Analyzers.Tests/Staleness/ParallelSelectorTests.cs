namespace StateStore.Analyzers.Tests.Staleness;

public class ParallelSelectorTests
{
    [Theory]
    [InlineData("Rows", ".Sum(row => row.Price)")]
    [InlineData("Ids", ".Where(id => id > 0).Count()")]
    [InlineData("Ids.Where(id => id > 0)", ".Sum()")]
    [InlineData("Rows.ToArray()", ".Select(Weigh).Max()")]
    [InlineData("Enumerable.Range(0, 9)", ".Sum(n => n * Rate)")]
    public Task A_parallel_query_over_state_is_made_sequential(string source, string rest) => Check.Fix(
        Store($"[Selector] int GetX() => {source}.{{|STORE112:AsParallel|}}(){rest};"),
        Store($"[Selector] int GetX() => {source}{rest};"));

    [Theory]
    [InlineData("[Selector] int GetX() => Rows.{|STORE112:AsParallel|}().WithDegreeOfParallelism(2).Sum(row => row.Price);")]
    [InlineData("[Selector] int GetX() { var rows = Rows.{|STORE112:AsParallel|}(); return rows.AsOrdered().Sum(row => row.Price); }")]
    [InlineData("[Selector] int GetX() => Sum(); int Sum() { var all = new int[9]; Parallel.{|STORE112:For|}(0, 9, i => all[i] = Rate); return all.Sum(); }")]
    [InlineData("IDisposable Open() => this.Watch(s => s.Rows.{|STORE112:AsParallel|}().AsOrdered().Select(row => row.Price).ToList(), _ => { });")]
    public Task Other_parallel_work_is_reported_without_a_fix(string members) => Check.NoFix(Store(members));

    [Theory]
    [InlineData("var rate = Rate; return Ids.ToArray().AsParallel().Sum(id => id * rate);")]
    [InlineData("return Rows.Select(row => row.Price).ToList().AsParallel().Sum(price => Square(price));")]
    [InlineData("var all = new int[Rate]; Parallel.For(0, Rate, i => all[i] = Square(i)); return all.Sum();")]
    public Task Sharing_out_plain_values_is_fine(string statements) => Check.Diagnostics(Store($"[Selector] int GetX() {{ {statements} }}"));

    private static string Store(string members) => $$"""
        [Store] partial class Row { public partial int Price { get; set; } }

        [Store] partial class Shop
        {
            public partial int Rate { get; set; }
            public partial StoreList<int> Ids { get; } = [];
            public partial StoreList<Row> Rows { get; } = [];
            static int Weigh(Row row) => row.Price;
            int Square(int n) => n * n;
        {{members}}
        }
        """;
}
