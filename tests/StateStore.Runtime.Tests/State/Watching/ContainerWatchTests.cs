using System.Collections.Immutable;

namespace StateStore.Tests;

public class ContainerWatchTests : ScopedTest
{
    private static readonly Dictionary<string, Func<TodoStore, object>> Containers = new()
    {
        ["tuple"] = store => (store.Todos, 1),
        ["nested tuple"] = store => ("a", (1, store)),
        ["long tuple"] = store => (1, 2, 3, 4, 5, 6, 7, 8, store.Todos),
        ["class tuple"] = store => Tuple.Create(store),
        ["array"] = store => new[] { store },
        ["array of tuples"] = store => new[] { (1, (TodoStore?)null), (2, store) },
        ["array of objects"] = store => new object[] { 1, "a", store },
        ["list"] = store => new List<IStore> { store },
        ["immutable array"] = store => ImmutableArray.Create(store),
        ["set"] = store => new HashSet<TodoStore> { store },
        ["dictionary"] = store => new Dictionary<string, TodoStore> { ["a"] = store },
    };

    public static TheoryData<string> Kinds => [.. Containers.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_change_inside_what_the_value_contains_is_one_call(string kind)
    {
        var (store, other) = (New<TodoStore>(), New<Counter>());
        var value = Containers[kind](store);
        var seen = Record(() => other.Count >= 0 ? value : null);

        store.Actions.Add("milk");
        store.Todos[0].Done = true;
        other.Count++;
        RollBack(() => store.Todos.Clear());

        Assert.Equal([value, value], seen);
    }

    [Fact]
    public void A_transaction_that_changes_several_parts_of_a_tuple_is_one_call()
    {
        var (store, counter, calls) = (New<TodoStore>(), New<Counter>(), 0);
        using var watcher = store.Watch(s => (s.Todos, counter, counter.Count), _ => calls++);

        Scope.Batch(() => store.Actions.Add($"{++counter.Count}"));
        store.Todos[0].Done = true;

        Assert.Equal(2, calls);
    }

    [Fact]
    public void A_store_that_has_left_the_value_is_no_longer_watched()
    {
        var (first, second) = (New<Todo>(), New<Todo>());
        var chosen = Value<Todo?>(null);
        var seen = Record(() => (chosen.Value, "text"));

        chosen.Value = first;
        first.Done = true;
        chosen.Value = second;
        first.Done = false;

        Assert.Equal([first, first, second], seen.Select(value => value.Item1));
    }

    [Fact]
    public void An_empty_or_endless_container_does_no_harm()
    {
        var (counter, endless) = (New<Counter>(), new object[1]);
        endless[0] = endless;
        var seen = Record(() => (counter.Count, default(ImmutableArray<Todo>), endless));

        counter.Count++;

        Assert.Equal(1, Assert.Single(seen).Count);
    }
}
