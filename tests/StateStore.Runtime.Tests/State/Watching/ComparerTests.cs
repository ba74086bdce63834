using System.Collections.Immutable;

namespace StateStore.Tests;

public partial class ComparerTests : ScopedTest
{
    [Fact]
    public void A_selector_keeps_its_result_while_the_items_are_the_same()
    {
        var numbers = New<Numbers>();
        var (first, even, over) = (numbers.Even, Record(() => numbers.Even), Record(() => numbers.Over(1)));

        numbers.All.Add(1);
        Assert.Same(first, numbers.Even);
        numbers.All.Add(4);

        Assert.Equal([2, 4], Assert.Single(even));
        Assert.Equal([2, 4], Assert.Single(over).ToArray());
    }

    [Fact]
    public void A_selector_can_have_a_comparer_of_the_apps_own()
    {
        var numbers = New<Numbers>();
        var seen = Record(() => numbers.Label);

        numbers.Name = "A";
        numbers.Name = "b";

        Assert.Equal(["b"], seen);
    }

    [Fact]
    public void Watch_and_Select_compare_by_items_and_keep_the_type_of_the_list()
    {
        var numbers = New<Numbers>();
        List<int> counts = [];
        var even = Scope.Select(() => numbers.All.Where(n => n % 2 == 0).ToArray(), ItemsComparer.Instance);
        using var watch = numbers.Watch(n => n.All.Where(n => n % 2 == 0).ToList(), list => counts.Add(list.Count), ItemsComparer.Instance);
        var first = even.Value;

        numbers.All.Add(3);
        Assert.Same(first, even.Value);
        numbers.All.Add(4);

        Assert.Equal([2], counts);
        Assert.Equal(4, even.Value[1]);
    }

    [Fact]
    public void Order_length_and_null_count_and_tracked_collections_go_by_identity()
    {
        IEqualityComparer<IEnumerable<int>?>[] comparers = [ItemsComparer.Instance, ItemsComparer.For<IEnumerable<int>?, int>()];
        int[] pair = [1, 2];
        IEnumerable<int>?[] others = [[2, 1], [1], [1, 2, 3], new List<int> { 1, 3 }, null, new StoreList<int>(pair)];

        Assert.All(comparers, comparer =>
        {
            Assert.True(comparer.Equals(pair, new Queue<int>(pair)) && comparer.Equals(null, null));
            Assert.Equal(comparer.GetHashCode(pair), comparer.GetHashCode(pair.ToList()));
            Assert.DoesNotContain(others, other => comparer.Equals(pair, other) || comparer.Equals(other, pair));
        });
    }

    [Fact]
    public void A_default_immutable_array_equals_only_another_and_items_can_have_a_comparer()
    {
        var comparer = ItemsComparer.For<ImmutableArray<string>, string>(StringComparer.OrdinalIgnoreCase);

        Assert.True(comparer.Equals(default, default));
        Assert.False(comparer.Equals(default, []));
        Assert.True(comparer.Equals(["a"], ["A"]));
    }

    private sealed class IgnoringCase : IEqualityComparer<string>
    {
        public bool Equals(string? x, string? y) => string.Equals(x, y, StringComparison.OrdinalIgnoreCase);

        public int GetHashCode(string obj) => obj.Length;
    }

    [Store]
    private sealed partial class Numbers
    {
        public partial StoreList<int> All { get; } = [2];

        public partial string Name { get; set; } = "a";

        [Selector(Comparer = typeof(ItemsComparer))] private List<int> GetEven() => [.. All.Where(n => n % 2 == 0)];

        [Selector(Comparer = typeof(ItemsComparer))] private ImmutableArray<int> GetOver(int limit) => [.. All.Where(n => n > limit)];

        [Selector(Comparer = typeof(IgnoringCase))] private string GetLabel() => Name;
    }
}
