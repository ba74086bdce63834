namespace StateStore.Analyzers.Tests.Staleness;

public class SelectorTests
{
    [Theory]
    [InlineData("int _rate; void Set(int r) => _rate = r; [Selector] int GetX() => Count * {|STORE105:_rate|};")]
    [InlineData("public int Rate; [Selector] public partial int X { get; } int GetX() => {|STORE105:Rate|};")]
    [InlineData("public int Rate; [Selector] int GetX() => this.{|STORE105:Rate|};")]
    [InlineData("static int s_rate; static void Raise() => s_rate++; [Selector] int GetX() => {|STORE105:s_rate|};")]
    [InlineData("int Rate { get; set; } void Raise() => Rate++; [Selector] int GetX() => {|STORE105:Rate|};")]
    [InlineData("void Raise() => seed++; [Selector] int GetX() => {|STORE105:seed|};")]
    [InlineData("readonly List<int> _ids = []; void Hide(int id) => _ids.Add(id); [Selector] int GetX() => Items.Count(i => {|STORE105:_ids|}.Contains(i.Id));")]
    [InlineData("int _rate; void Raise() => _rate++; int Tax => Scale(Count); int Scale(int n) => n * {|STORE105:_rate|}; [Selector] int GetX() => Tax;")]
    public Task Reading_what_changes_untracked_is_reported(string members) => Check.Diagnostics(Store(members));

    [Theory]
    [InlineData("int _rate = 2; [Selector] int GetX() => Count * _rate * seed;")]
    [InlineData("int _rate; Shop() : this(1) => _rate = 2; [Selector] int GetX() => _rate;")]
    [InlineData("static readonly Dictionary<int, int> Rates = new() { [1] = 2 }; [Selector] int GetX() => Rates[Count];")]
    [InlineData("public int Runs; [Selector] int GetX() { Runs++; Interlocked.Increment(ref Runs); return nameof(Runs).Length; }")]
    [InlineData("string? _cache; [Selector] string GetX() => _cache ??= \"slow\";")]
    [InlineData("IComparer<int> _order = Comparer<int>.Default; void Use(IComparer<int> o) => _order = o; [Selector] int GetX() => _order.Compare(Count, 1);")]
    [InlineData("int _rate; void Raise() => _rate++; int Plain() => _rate; [Selector] Func<int> GetX() => () => _rate;")]
    public Task Reading_what_stays_the_same_is_not(string members) => Check.Diagnostics(Store(members));

    [Theory]
    [InlineData("{|STORE106:Count|}++;")]
    [InlineData("{|STORE106:Items.Sort((a, b) => a.Id - b.Id)|};")]
    [InlineData("{|STORE106:Items[0]|} = new();")]
    [InlineData("{|STORE106:given.Id|} = 1;")]
    [InlineData("foreach (var item in Items.Where(i => i.Id > 0)) { {|STORE106:item.Id|} = 0; }")]
    [InlineData("_ = Items.Count(i => {|STORE106:Count|}++ > 0);")]
    [InlineData("Bump(); void Bump() => {|STORE106:Count|} += 1;")]
    [InlineData("Actions.{|STORE107:Reset|}();")]
    [InlineData("{|STORE107:Reset|}();")]
    [InlineData("given.Actions.{|STORE107:Touch|}();")]
    public Task Changing_what_existed_before_is_reported(string statements) => Check.Diagnostics(Store($"[Selector] int GetX(Item given) {{ {statements} return 0; }}"));

    [Theory]
    [InlineData("var made = new Item { Id = Count }; made.Id++;")]
    [InlineData("StoreList<Item> list = []; list.Add(Items[0]); list.Clear();")]
    [InlineData("var sorted = Items.ToList(); sorted.Reverse();")]
    [InlineData("foreach (var copy in Items.Select(i => new Item())) { copy.Id = 1; }")]
    [InlineData("var blank = Blank; blank.Id = 1;")]
    [InlineData("Action later = () => { Count++; Actions.Reset(); };")]
    public Task Filling_what_the_selector_made_is_not(string statements) =>
        Check.Diagnostics(Store($"Item Blank => new(); [Selector] int GetX() {{ {statements} return 0; }}"));

    [Fact]
    public Task Lazy_queries_are_turned_into_lists() => Check.Fix(
        Store("""
            [Selector] IEnumerable<int> GetIds() => {|STORE108:Items.Select(i => i.Id)|};
            [Selector] IEnumerable<Item> GetAbove(int id) => id < 0 ? Items : {|STORE108:from i in Items where i.Id > id select i|};
            [Selector] IEnumerable<Item> GetBuilt() { IEnumerable<Item> all = Items; if (Count > 0) { all = all.Take(Count); } return {|STORE108:all|}; }
            """),
        Store("""
            [Selector] IEnumerable<int> GetIds() => Items.Select(i => i.Id).ToList();
            [Selector] IEnumerable<Item> GetAbove(int id) => id < 0 ? Items : (from i in Items where i.Id > id select i).ToList();
            [Selector] IEnumerable<Item> GetBuilt() { IEnumerable<Item> all = Items; if (Count > 0) { all = all.Take(Count); } return all.ToList(); }
            """));

    [Theory]
    [InlineData("[Selector] IEnumerable<int> {|STORE108:GetX|}() { yield return Count; }")]
    [InlineData("[Selector] async Task<int> {|STORE109:GetX|}() { await Task.Yield(); return Count; }")]
    [InlineData("[Selector] IOrderedEnumerable<Item> GetX() => {|STORE108:Items.OrderBy(i => i.Id)|};")]
    [InlineData("[Selector] IOrderedEnumerable<Item> GetX() => {|STORE108:Sorted()|}; IOrderedEnumerable<Item> Sorted() => Items.OrderBy(i => i.Id);")]
    public Task Iterators_async_selectors_and_ordered_queries_are_reported_without_a_fix(string members) => Check.NoFix(Store(members));

    [Theory]
    [InlineData("[Selector] IEnumerable<Item> GetX() => Items.AsEnumerable();")]
    [InlineData("[Selector] IEnumerable<int> GetX() => [.. Items.Select(i => i.Id)];")]
    [InlineData("[Selector] IEnumerable<int> GetX() => Count < 0 ? Enumerable.Empty<int>() : Enumerable.Range(1, Count);")]
    [InlineData("[Selector] IEnumerable<int> GetX() { var ids = Items.Select(i => i.Id); ids = ids.ToArray(); return ids; }")]
    [InlineData("[Selector] int GetX() { return Ids().Sum(); IEnumerable<int> Ids() { yield return Count; } }")]
    [InlineData("[Selector] ILookup<int, Item> GetX() => Items.ToLookup(i => i.Id);")]
    [InlineData("[Selector] Task<int> GetX() => Task.FromResult(Count);")]
    [InlineData("IEnumerable<int> NotASelector() => Items.Select(i => i.Id);")]
    public Task Finished_sequences_are_fine(string members) => Check.Diagnostics(Store(members));

    private static string Store(string members) => $$"""
        [Store] partial class Item { public partial int Id { get; set; } [Action] void Touch() { } }

        [Store] partial class Shop(int seed)
        {
            public partial int Count { get; set; }
            public partial StoreList<Item> Items { get; } = [];
            [Action] void Reset() => Count = 0;
        {{members}}
        }
        """;
}
