namespace StateStore.Tests;

public partial class RegistryTests : ScopedTest
{
    [Fact]
    public void The_nearest_store_is_found_and_the_parents_again_once_it_is_removed()
    {
        using var child = new StoreScope(Scope);
        var (outer, inner) = (New<Counter>(), child.Create(() => new Counter()));
        Assert.Same(inner, child.Stores.Get<Counter>());
        Assert.Same(outer, Scope.Stores.Get("Counter"));

        Assert.True(child.Stores.Remove(inner));

        Assert.Same(outer, child.Stores.Get<Counter>());
        Assert.Same(child, inner.GetScope());
    }

    [Fact]
    public void Without_a_key_only_the_first_of_a_type_is_kept_and_all_are_announced()
    {
        List<IStore> announced = [];
        using var subscription = Scope.OnStoreCreated(entry => announced.Add(entry.Store));

        Counter[] counters = [New<Counter>(), New<Counter>(), Scope.Create(() => new Counter(), key: 1)];

        Assert.Equal(counters, announced);
        Assert.Equal([counters[0], counters[2]], Scope.Stores.Select(entry => entry.Store));
    }

    [Fact]
    public void A_taken_key_and_a_missing_store_are_errors_that_name_what_there_is()
    {
        var first = Scope.Create(() => new Counter(), key: "a");

        Assert.Contains("Counter[a]", Assert.Throws<InvalidOperationException>(() => Scope.Stores.Add(new Counter(), key: "a")).Message);
        Assert.Contains("Counter[a]", Assert.Throws<KeyNotFoundException>(() => Scope.Stores.Get<Todo>()).Message);
        Assert.Same(first, Scope.Stores.Find<Counter>("a"));
    }

    [Fact]
    public void A_store_is_found_by_its_given_name_its_key_and_its_base_class()
    {
        var store = Scope.Create(() => new Tally(), key: 7);

        Assert.All([Scope.Stores.Find("votes", 7), Scope.Stores.Find("votes[7]"), Scope.Stores.Find<Counter>(7)], found => Assert.Same(store, found));
        Assert.All([Scope.Stores.Find("votes"), Scope.Stores.Find("votes", 8), Scope.Stores.Find("Tally", 7), Scope.Stores.Find<Counter>()], Assert.Null);
    }

    [Fact]
    public void Two_stores_that_match_are_an_error_but_one_under_two_names_is_not()
    {
        var counter = New<Counter>();
        Scope.Stores.Add(counter, "clicks");
        Assert.Same(counter, Scope.Stores.Get<Counter>());

        New<Tally>();

        Assert.Contains("votes", Assert.Throws<InvalidOperationException>(() => Scope.Stores.Find<Counter>()).Message);
    }

    [Fact]
    public void An_added_store_joins_the_scope_unless_it_has_one()
    {
        using var other = new StoreScope();
        var (free, owned) = (new Counter(), other.Create(() => new Todo()));

        Scope.Stores.Add(free);
        Scope.Stores.Add(owned);

        Assert.Equal((Scope, other), (free.GetScope(), owned.GetScope()));
    }

    [Theory]
    [InlineData(" ")]
    [InlineData("a/b")]
    public void A_name_that_could_not_be_dispatched_to_is_refused(string name)
    {
        Assert.Throws<ArgumentException>(() => Scope.Stores.Add(new Counter(), name));
        Assert.Empty(Scope.Stores);
    }

    [Fact]
    public void Classes_that_share_a_name_are_each_found_by_type()
    {
        var (number, text) = (Value(1), Value("a"));

        Assert.Same(number, Scope.Stores.Get<StoreValue<int>>());
        Assert.Same(text, Scope.Stores.Get<StoreValue<string>>());
    }

    [Store(Name = "votes")]
    private sealed partial class Tally : Counter;
}
