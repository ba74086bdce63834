namespace StateStore.Analyzers.Tests.Staleness;

public class UntrackedPropertyTests
{
    [Fact]
    public Task Automatic_properties_become_state() => Check.Fix(
        Store("""
            public int {|STORE101:Count|} { get; set; } = 1;
            public required string {|STORE101:Name|} { get; set; }
            [Transient] internal virtual bool {|STORE101:Busy|} { get; private set; }
            public StoreList<int> {|STORE101:Items|} { get; } = [];
            public StoreValue<int> {|STORE101:Page|} { get; } = new(1);
            [Selector] private int GetTwice() => Count * 2;
            """),
        Store("""
            public partial int Count { get; set; } = 1;
            public required partial string Name { get; set; }
            [Transient] internal virtual partial bool Busy { get; private set; }
            public partial StoreList<int> Items { get; } = [];
            public partial StoreValue<int> Page { get; } = new(1);
            [Selector] private int GetTwice() => Count * 2;
            """));

    [Theory]
    [InlineData("private int _n; public int N { get => _n; {|STORE101:set|} => _n = value; }")]
    [InlineData("public string Name { get; {|STORE101:set|} => field = value.Trim(); } = \"\";")]
    [InlineData("public int N { get; {|STORE101:set|} { ArgumentOutOfRangeException.ThrowIfNegative(value); field = value; } }")]
    public Task A_written_setter_that_tells_nobody_is_reported_without_a_fix(string member) => Check.NoFix(Store(member));

    [Theory]
    [InlineData("public IComparer<int>? Order { get; set; }")]
    [InlineData("public System.Net.Http.HttpClient? Http { get; set; }")]
    [InlineData("public Shop(StoreValue<int> injected) => Other = injected; public StoreValue<int> Other { get; }")]
    [InlineData("public Action? Saved { get; set; }")]
    [InlineData("public TimeProvider Clock { get; set; } = TimeProvider.System;")]
    [InlineData("[Inject] public Prices Tariff { get; set; } = null!; public class Prices; class InjectAttribute : Attribute;")]
    [InlineData("public int Id { get; init; } public Guid Key { get; } = Guid.NewGuid();")]
    [InlineData("public static int Instances { get; set; }")]
    [InlineData("private int Attempts { get; set; }")]
    [InlineData("public partial int Cents { get; set; } public decimal Price { get => Cents / 100m; set => Cents = (int)(value * 100); }")]
    [InlineData("public int N { get; set => Set(ref field, value); } private static void Set(ref int target, int value) => target = value;")]
    [InlineData("public int this[int index] { get => index; set { } }")]
    [InlineData("public class Options { public int Size { get; set; } }")]
    public Task Services_constants_and_wrappers_are_not_state(string member) => Check.Diagnostics(Store(member));

    private static string Store(string members) => $"[Store] public partial class Shop {{\n{members}\n}}";
}
