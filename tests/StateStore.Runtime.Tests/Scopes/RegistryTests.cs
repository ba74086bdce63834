namespace StateStore.Tests;

public class RegistryTests : ScopedTest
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
}
