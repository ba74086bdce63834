using Microsoft.CodeAnalysis;
using StateStore.Tests.Shared;

namespace StateStore.Analyzers.Tests.Staleness;

public class SelectedValueTests
{
    [Theory]
    [InlineData("new { s.Ids, s.Count }", "(s.Ids, s.Count)")]
    [InlineData("new { All = s.Rows, Row = s.Current, }", "(All: s.Rows, Row: s.Current)")]
    [InlineData("new { s.Ids }", "new { Ids = s.Ids.ToList() }")]
    [InlineData("new { s.Names }", "new { Names = s.Names.ToDictionary(s.Names.Comparer) }")]
    [InlineData("new { Rest = s.Ids, s.Count }", "new { Rest = s.Ids.ToList(), s.Count }")]
    [InlineData("new Page(s.Ids)", "new Page(s.Ids.ToList())")]
    [InlineData("new Page([]) { More = s.Ids }", "new Page([]) { More = s.Ids.ToList() }")]
    public Task An_object_around_tracked_state_becomes_a_tuple_or_gets_a_copy(string value, string mended) =>
        Check.Fix(Watching($"{{|STORE113:{value}|}}"), Watching(mended));

    [Theory]
    [InlineData("{|STORE113:new { s.Current }|}")]
    [InlineData("{|STORE113:new Holder(s.Ids)|}")]
    [InlineData("{|STORE113:KeyValuePair.Create(1, s.Ids)|}")]
    [InlineData("{|STORE113:new KeyValuePair<int, Row>(1, s.Current)|}")]
    [InlineData("(1, {|STORE113:new { Pair = (s.Ids, 2) }|})")]
    [InlineData("s.Count > 0 ? null : {|STORE113:new Page([]) with { More = s.Ids }|}")]
    [InlineData("{ var held = {|STORE113:new Holder(s.Ids)|}; return held; }")]
    [InlineData("{ return Wrap(); Holder Wrap() => {|STORE113:new(s.Ids)|}; }")]
    public Task Other_objects_around_it_are_reported_without_a_fix(string value) => Check.NoFix(Watching(value));

    [Theory]
    [InlineData("{|STORE108:s.Ids.Where(id => id > 0)|}", "s.Ids.Where(id => id > 0).ToList()")]
    [InlineData("{|STORE108:s.Ids.Order()|}", "s.Ids.Order().ToList()")]
    [InlineData("{|STORE108:from id in s.Ids select -id|}", "(from id in s.Ids select -id).ToList()")]
    [InlineData("{|STORE108:s.Tags.Take(9).Where(tag => tag > s.Count)|}", "s.Tags.Take(9).Where(tag => tag > s.Count).ToList()")]
    [InlineData("({|STORE108:s.Ids.Skip(1).Take(2)|}, s.Count)", "(s.Ids.Skip(1).Take(2).ToList(), s.Count)")]
    [InlineData("new { Top = {|STORE108:s.Ids.Take(3)|} }", "new { Top = s.Ids.Take(3).ToList() }")]
    [InlineData("new Page({|STORE108:s.Ids.Take(3)|})", "new Page(s.Ids.Take(3).ToList())")]
    [InlineData("{|STORE108:Positive(s)|}", "Positive(s).ToList()")]
    [InlineData("{ var top = s.Ids.Take(3); return {|STORE108:top|}; }", "{ var top = s.Ids.Take(3); return top.ToList(); }")]
    public Task A_lazy_query_is_turned_into_a_list(string value, string mended) => Check.Fix(Watching(value), Watching(mended));

    [Theory]
    [InlineData("s.Ids")]
    [InlineData("(s.Ids, (s.Current, s.Count))")]
    [InlineData("Tuple.Create(s.Ids, new Tuple<Row, int>(s.Current, 1))")]
    [InlineData("new object[] { s.Ids, s.Current }")]
    [InlineData("new List<Row> { s.Current }")]
    [InlineData("ImmutableArray.Create(s.Current)")]
    [InlineData("new Dictionary<int, Row> { [1] = s.Current }")]
    [InlineData("new System.Collections.ObjectModel.ReadOnlyCollection<int>(s.Ids)")]
    [InlineData("new { s.Ids.Count, s.Current.Price, s.Tags, Blank = new Row() }")]
    [InlineData("new Summary(s.Ids)")]
    [InlineData("new Summary(s.Ids.Where(id => id > 0))")]
    [InlineData("new HashSet<int>(s.Ids)")]
    [InlineData("s.Tags.Where(tag => tag > 0)")]
    [InlineData("s.Ids.ToArray().Where(id => id > 0)")]
    public Task Values_that_a_watcher_keeps_up_with_are_fine(string value) => Check.Diagnostics(Watching(value));

    [Fact]
    public Task The_scope_and_components_are_checked_too() => Check.Diagnostics(Watching("1") + """
        class Panel : StateStore.Blazor.StoreComponent
        {
            void Open(Shop shop, StoreScope scope)
            {
                _ = scope.Watch(() => {|STORE113:new { shop.Ids }|}, _ => { });
                _ = scope.Select(() => {|STORE108:shop.Ids.Take(1)|});
                Watch(() => {|STORE113:new { shop.Ids }|}, _ => { });
                Watch({|STORE110:async () => await Task.FromResult(shop.Count)|}, _ => { });
                _ = shop.Rows.Select(row => new { row });
            }
        }

        namespace StateStore.Blazor { class StoreComponent { protected void Watch<T>(Func<T> select, Action<T> listener) { } } }
        """);

    [Fact]
    public async Task Top_level_statements_are_checked_too()
    {
        var program = TestCompiler.Compile("using var watch = new StoreValue<StoreList<int>>([]).Watch(s => new { s.Value }, _ => { });");

        var diagnostics = await Product.AnalyzeAsync(program.WithOptions(program.Options.WithOutputKind(OutputKind.ConsoleApplication)));

        Assert.Equal("STORE113", Assert.Single(diagnostics).Id);
    }

    private static string Watching(string value) => $$"""
        record Page(IEnumerable<int> Ids) { public IReadOnlyList<int>? More { get; init; } }
        class Holder { readonly StoreList<int> _ids; public Holder(StoreList<int> ids) => _ids = ids; }
        class Summary(IEnumerable<int> ids) { public IEnumerable<int> Ids { get; } = ids.ToList(); }

        [Store] partial class Row { public partial int Price { get; set; } }

        [Store] partial class Shop
        {
            public partial int Count { get; set; }
            public partial Row Current { get; set; } = new();
            public partial ImmutableArray<int> Tags { get; set; } = [];
            public partial StoreList<int> Ids { get; } = [];
            public partial StoreList<Row> Rows { get; } = [];
            public partial StoreDictionary<int, string> Names { get; } = [];
        }

        static class View
        {
            static IDisposable Open(Shop shop) => shop.Watch(s => {{value}}, _ => { });
            static IEnumerable<int> Positive(Shop shop) => shop.Ids.Where(id => id > 0);
        }

        """;
}
