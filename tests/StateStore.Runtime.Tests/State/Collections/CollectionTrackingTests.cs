namespace StateStore.Tests;

public class CollectionTrackingTests : ScopedTest
{
    [Fact]
    public void A_dictionary_read_depends_on_its_key_alone_even_a_missing_one()
    {
        var prices = Value(new StoreDictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["tea"] = 1 }).Value;
        var runs = 0;
        var seen = Record(() => (runs++ * 0) + prices.GetValueOrDefault("milk", -1));

        prices["tea"] = 2;
        prices["bread"] = 3;
        prices.Remove("tea");
        Assert.Equal(1, runs);

        prices["MILK"] = 4;
        prices["milk"] = 5;
        prices.Clear();
        Assert.Equal([4, 5, -1], seen);
    }

    [Fact]
    public void Unobserved_selectors_of_one_key_stay_right_as_they_are_watched_and_dropped()
    {
        var tags = Value<StoreSet<string>>([]).Value;
        var runs = 0;
        var selections = Enumerable.Range(0, 3).Select(_ => Scope.Select(() => runs++ >= 0 && tags.Contains("a"))).ToList();
        Assert.All(selections, selection => Assert.False(selection.Value));
        tags.Add("b");
        List<int> heard = [];
        var watches = selections.Select((selection, i) => Scope.Watch(() => selection.Value, _ => heard.Add(i))).ToList();
        Assert.Equal(3, runs);

        watches[1].Dispose();
        tags.Add("a");

        Assert.Equal([0, 2], heard.Order());
        Assert.All(selections, selection => Assert.True(selection.Value));
    }

    [Fact]
    public void Keys_and_count_do_not_depend_on_values()
    {
        var prices = Value(new StoreDictionary<string, int> { ["tea"] = 1 }).Value;
        var seen = Record(() => (prices.Keys, prices.Count));

        prices["tea"] = 2;
        prices["milk"] = 3;

        Assert.Equal(["tea", "milk"], Assert.Single(seen).Keys);
    }

    [Fact]
    public void An_edit_that_changes_nothing_tells_nobody()
    {
        var list = Value<StoreList<int>>([1, 2]).Value;
        var seen = Record(() => list);

        list[0] = 1;
        list.Sort();
        list.Move(1, 1);
        list.AddRange([]);
        list.RemoveAll(item => item > 2);

        Assert.Empty(seen);
    }

    [Fact]
    public void Bad_input_changes_nothing()
    {
        var list = Value<StoreList<int>>([3, 0, 1]).Value;
        var set = Value<StoreSet<string>>(["a"]).Value;

        Assert.Throws<DivideByZeroException>(() => list.AddRange(list.Select(item => 3 / item)));
        Assert.Throws<DivideByZeroException>(() => list.RemoveAll(item => 3 / item == 1));
        Assert.ThrowsAny<Exception>(() => list.Sort((_, _) => throw new PlannedException()));
        Assert.Throws<ArgumentException>(() => set.UnionWith(["b", null!]));

        Assert.Equal([3, 0, 1], list);
        Assert.Equal(["a"], set);
    }

    [Fact]
    public void Sorting_is_stable()
    {
        StoreList<int> list = [.. Enumerable.Range(0, 50)];

        list.Sort((left, right) => (left % 2) - (right % 2));

        Assert.Equal(Enumerable.Range(0, 50).OrderBy(item => item % 2), list);
    }

    [Fact]
    public void A_function_that_changes_the_list_it_is_filtering_is_an_error()
    {
        StoreList<int> list = [1, 2, 3];

        Assert.Throws<InvalidOperationException>(() => list.RemoveAll(list.Remove));
    }

    [Fact]
    public void A_selector_may_get_a_present_key_with_GetOrAdd_and_depends_on_it()
    {
        var prices = Value(new StoreDictionary<string, int> { ["tea"] = 1 }).Value;
        var price = Scope.Select(() => prices.GetOrAdd("tea", 0));
        Assert.Equal(1, price.Value);

        prices["tea"] = 2;

        Assert.Equal(2, price.Value);
    }
}
