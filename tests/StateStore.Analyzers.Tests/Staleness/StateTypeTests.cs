namespace StateStore.Analyzers.Tests.Staleness;

public class StateTypeTests
{
    [Theory]
    [InlineData("int")]
    [InlineData("byte[]")]
    [InlineData("ImmutableArray<string>")]
    [InlineData("ImmutableDictionary<string, Line>")]
    [InlineData("ImmutableList<int>")]
    [InlineData("IReadOnlyList<Line>")]
    [InlineData("System.Collections.Frozen.FrozenSet<int>")]
    [InlineData("System.Collections.ObjectModel.ReadOnlyCollection<int>")]
    [InlineData("Line")]
    [InlineData("Frozen")]
    [InlineData("Point")]
    [InlineData("(int, Line)?")]
    [InlineData("Exception")]
    [InlineData("System.Globalization.CultureInfo")]
    [InlineData("Func<List<int>, Person>")]
    [InlineData("StoreList<Shop>")]
    [InlineData("StoreDictionary<string, StoreSet<int>>")]
    [InlineData("StoreValue<int>")]
    public Task Values_and_tracked_types_are_good_state(string type) => Check.Diagnostics(Holding(type));

    [Theory]
    [InlineData("{|STORE102:Queue<int>|}")]
    [InlineData("{|STORE102:SortedDictionary<int, int>|}")]
    [InlineData("{|STORE102:System.Collections.Concurrent.ConcurrentDictionary<int, int>|}")]
    [InlineData("{|STORE103:System.Text.StringBuilder|}")]
    [InlineData("{|STORE103:OpenRecord|}")]
    [InlineData("{|STORE103:OpenField|}")]
    [InlineData("{|STORE103:Employee|}")]
    public Task Some_mutable_types_have_no_mechanical_replacement(string type) => Check.NoFix(Holding(type));

    [Theory]
    [InlineData("ImmutableArray<{|STORE102:List<int>|}>?")]
    [InlineData("{|STORE102:List<int>|}[]")]
    [InlineData("(int, {|STORE103:Person|})")]
    [InlineData("StoreValue<{|STORE103:Person|}>")]
    [InlineData("IReadOnlyDictionary<int, {|STORE103:Person|}?>")]
    [InlineData("{|STORE102:List<Person>|}")]
    public Task The_squiggle_is_on_the_mutable_part(string type) => Check.Diagnostics(Holding(type));

    [Fact]
    public Task An_interface_that_holds_a_tracked_collection_is_tracked() =>
        Check.Diagnostics("[Store] partial class Shop { public partial IList<int> Items { get; } = new StoreList<int>(); }");

    [Fact]
    public Task Collections_and_the_values_assigned_to_them_become_tracked() => Check.Fix(
        """
        [Store] partial class Shop
        {
            public partial {|STORE102:List<int>|} Items { get; set; } = new List<int> { 1 };
            public partial {|STORE102:System.Collections.Generic.HashSet<string>|} Tags { get; } = [];
            public partial {|STORE102:Dictionary<string, int>|} Stock { get; set; } = new(StringComparer.Ordinal);
            public partial {|STORE102:IList<int>|}? Found { get; set; }
            public partial StoreDictionary<string, {|STORE102:List<int>|}> Groups { get; } = [];

            [Action] void Load(List<int>? found, Dictionary<string, int> stock)
            {
                Items = Items.Where(n => n > 0).ToList();
                this.Stock = stock;
                Found = found;
                Found = null;
                Groups["a"] = new List<int>();
            }

            static Shop Empty() => new() { Items = new List<int>(8) };
        }
        """,
        """
        [Store] partial class Shop
        {
            public partial StoreList<int> Items { get; set; } = new StoreList<int> { 1 };
            public partial StoreSet<string> Tags { get; } = [];
            public partial StoreDictionary<string, int> Stock { get; set; } = new(StringComparer.Ordinal);
            public partial StoreList<int>? Found { get; set; }
            public partial StoreDictionary<string, StoreList<int>> Groups { get; } = [];

            [Action] void Load(List<int>? found, Dictionary<string, int> stock)
            {
                Items = [.. Items.Where(n => n > 0)];
                this.Stock = new(stock);
                Found = found is { } items3 ? [.. items3] : null;
                Found = null;
                Groups["a"] = new StoreList<int>();
            }

            static Shop Empty() => new() { Items = new StoreList<int>() };
        }
        """);

    [Fact]
    public Task A_mutable_class_becomes_a_store() => Check.Fix(
        """
        [Store] partial class Shop
        {
            public partial {|STORE103:Models.Person|}? Owner { get; set; }
            public partial StoreList<{|STORE103:Models.Person|}> Staff { get; } = [];
        }

        static class Models
        {
            /// <summary>Someone.</summary>
            public sealed class Person(int id)
            {
                public static int Count { get; set; }
                public int Id { get; } = id;
                public string Name { get; set; } = "";
                public string Label => $"{Id} {Name}";
            }
        }
        """,
        """
        [Store] partial class Shop
        {
            public partial Models.Person? Owner { get; set; }
            public partial StoreList<Models.Person> Staff { get; } = [];
        }

        static partial class Models
        {
            /// <summary>Someone.</summary>
            [Store]
            public sealed partial class Person(int id)
            {
                public static int Count { get; set; }
                public partial int Id { get; } = id;
                public partial string Name { get; set; } = "";
                public string Label => $"{Id} {Name}";
            }
        }
        """);

    private static string Holding(string type) => $$"""
        [Store] public partial class Shop { public partial {{type}} Value { get; set; } }
        public record Line(string Name, int Count);
        public class Frozen { public int Id { get; init; } public int Hits { get; private set; } public static int All { get; set; } }
        public record struct Point(int X, int Y);
        public class Person { public string? Name { get; set; } }
        public class Employee : Person;
        public record OpenRecord { public int N { get; set; } }
        public class OpenField { public int N; }
        """;
}
