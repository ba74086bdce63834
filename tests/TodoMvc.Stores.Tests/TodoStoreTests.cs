using StateStore;
using StateStore.Testing;

namespace TodoMvc.Stores.Tests;

public sealed class TodoStoreTests : IDisposable
{
    private readonly StoreTest _test = new();
    private readonly TodoStore _store;

    public TodoStoreTests() => _store = _test.Create(() => new TodoStore(new DemoTodoApi(_test.Clock))
    {
        Todos = { new Todo { Title = "milk", Done = true }, new Todo { Title = "eggs" } },
    });

    public void Dispose() => _test.Dispose();

    [Fact]
    public void Adding_trims_the_title_and_empties_the_box()
    {
        _store.NewTitle = " tea ";

        _test.Expect(_store.Actions.Add, () =>
        {
            _store.Todos.Add(new Todo { Title = "tea" });
            _store.NewTitle = "";
        });
    }

    [Fact]
    public void A_blank_title_adds_nothing()
    {
        _store.NewTitle = " ";

        _test.Expect(_store.Actions.Add, () => _store.NewTitle = "");
    }

    [Fact]
    public void Renaming_trims_the_title_and_a_blank_one_removes_the_todo()
    {
        _test.Expect(() => _store.Actions.Rename(_store.Todos[0], " tea "), () => _store.Todos[0].Title = "tea");
        _test.Expect(() => _store.Actions.Rename(_store.Todos[1], ""), () => _store.Todos.RemoveAt(1));
    }

    [Theory]
    [InlineData(TodoFilter.All, "milk eggs")]
    [InlineData(TodoFilter.Active, "eggs")]
    [InlineData(TodoFilter.Done, "milk")]
    public void The_filter_picks_the_visible_todos(TodoFilter filter, string expected)
    {
        _store.Filter = filter;

        Assert.Equal(expected, string.Join(' ', _store.Visible.Select(todo => todo.Title)));
    }

    [Fact]
    public void All_can_be_ticked_and_cleared()
    {
        _test.Expect(_store.Actions.ToggleAll, () => _store.Todos[1].Done = true);
        Assert.Equal((0, true, true), (_store.Remaining, _store.AllDone, _store.HasDone));

        _test.Expect(_store.Actions.ClearDone, _store.Todos.Clear);
    }

    [Fact]
    public void A_failed_load_keeps_the_todos()
    {
        _test.ExpectNoChange(() => _store.Actions.Load(TodoSource.Broken));
        _test.ExpectNoChange(() => _test.Advance(DemoTodoApi.Latency));

        Assert.Same(_store.ActionStatus.Load.Error, _test.TakeError<HttpRequestException>());
    }

    [Fact]
    public void The_latest_load_wins()
    {
        _test.Run(() => _store.Actions.Load(TodoSource.Large));
        _test.Run(() => _store.Actions.Load(TodoSource.Starter));
        _test.Advance(DemoTodoApi.Latency);

        Assert.Equal((5, TodoSource.Starter), (_store.Todos.Count, _store.Source));
        Assert.Equal([ActionOutcome.Cancelled, ActionOutcome.Completed], _test.Actions.Select(load => load.Outcome));
    }

    [Fact]
    public void Initializing_loads_the_starter_list()
    {
        _test.Run(() => _store.InitializeAsync());
        _test.Advance(DemoTodoApi.Latency);

        Assert.Equal((5, TodoSource.Starter), (_store.Todos.Count, _store.Source));
    }

    [Fact]
    public void Initializing_leaves_a_loaded_list_alone()
    {
        _test.Set(() => _store.Source, TodoSource.Large);

        Assert.True(_test.ExpectNoChange(() => _store.InitializeAsync()).IsCompletedSuccessfully);
    }
}
