namespace StateStore.Tests.Changes;

public class AnyChangeTests : ScopedTest
{
    private readonly List<string> _heard = [];

    [Fact]
    public void Every_store_of_the_scope_is_heard_whenever_and_however_it_was_made()
    {
        var (first, second, made) = (New<Counter>(), New<Counter>(), Scope.Batch(() => new TodoStore()));
        var todos = made.Todos;
        using var subscription = Listen();

        first.Count = 1;
        second.Count = 2;
        todos.Add(new());
        todos[0].Done = true;
        new Counter().Count = 3;

        Assert.Equal(["Counter /count", "Counter /count", "TodoStore /todos/0", "TodoStore /todos/0/done"], _heard);
    }

    [Fact]
    public void A_row_is_reported_once_from_the_outermost_store_that_is_known()
    {
        var store = Scope.Batch(() => new TodoStore { Todos = { new() } });
        using var subscription = Listen();

        store.Todos[0].Done = true;
        store.Actions.Add("tea");
        store.Todos[0].Done = false;

        Assert.Equal(["Todo /done", "TodoStore /todos/1", "TodoStore /todos/0/done"], _heard);
    }

    [Fact]
    public void It_keeps_no_store_alive_and_ends_when_disposed()
    {
        var subscription = Listen();
        var counter = New<Counter>();
        counter.Count++;

        Assert.True(Garbage.IsCollected(() =>
        {
            var todo = Scope.Batch(() => new Todo());
            todo.Done = true;
            return todo;
        }));
        subscription.Dispose();
        counter.Count++;

        Assert.Equal(["Counter /count", "Todo /done"], _heard);
    }

    [Fact]
    public void The_logger_can_list_each_change_that_no_entry_has()
    {
        var (registered, other) = (New<Counter>(), New<Counter>());
        var logger = new LoggerMiddleware(entry => _heard.Add(entry.ReplaceLineEndings("|"))) { When = call => call.ActionName != "RunAndKeep" };
        Scope.Use(logger);
        using var all = logger.LogAllChanges(Scope);

        registered.Count = 1;
        Scope.Batch(() => registered.Actions.Add());
        registered.Actions.Run(() => other.Count = 5);
        registered.Actions.RunAndKeep(() => registered.Count = 9);

        Assert.Equal(
            ["Counter changed|  /count: 0 -> 1", "Counter/Add(amount: 1) completed in 0 ms|  /count: 1 -> 2", "Counter changed (Counter/Run)|  /count: 0 -> 5"],
            _heard.Where(entry => !entry.StartsWith("Counter/Run(", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_logger_calls_a_store_by_the_name_it_is_registered_under()
    {
        var cart = new ReducerStore<int, int>(0, (sum, amount) => sum + amount);
        Scope.Stores.Add(cart, "Cart");
        Scope.Use(new LoggerMiddleware(_heard.Add));

        cart.Dispatch(2);

        Assert.StartsWith("Cart/Reduce(action: 2)", Assert.Single(_heard));
    }

    private IDisposable Listen() => Scope.OnAnyChange(set => _heard.AddRange(set.Changes.Select(change => $"{set.StoreName} {change.Path}")));
}
