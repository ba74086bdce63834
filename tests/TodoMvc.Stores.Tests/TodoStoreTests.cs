using Microsoft.Extensions.Time.Testing;
using StateStore;

namespace TodoMvc.Stores.Tests;

public sealed class TodoStoreTests
{
    private readonly FakeTimeProvider _clock = new();
    private readonly TodoStore _store;

    public TodoStoreTests() => _store = new TodoStore(new DemoTodoApi(_clock));

    [Fact]
    public void Titles_are_trimmed_and_blank_ones_are_refused()
    {
        Add(" milk ", " ", "eggs");
        Assert.Equal(["milk", "eggs"], _store.Todos.Select(todo => todo.Title));

        _store.Actions.Rename(_store.Todos[0], " tea ");
        _store.Actions.Rename(_store.Todos[1], "");

        Assert.Equal("tea", Assert.Single(_store.Todos).Title);
        Assert.Equal("", _store.NewTitle);
    }

    [Theory]
    [InlineData(TodoFilter.All, "milk eggs")]
    [InlineData(TodoFilter.Active, "eggs")]
    [InlineData(TodoFilter.Done, "milk")]
    public void The_filter_picks_the_visible_todos(TodoFilter filter, string expected)
    {
        Add("milk", "eggs");
        _store.Todos[0].Done = true;
        _store.Filter = filter;

        Assert.Equal(expected, string.Join(' ', _store.Visible.Select(todo => todo.Title)));
    }

    [Fact]
    public void All_can_be_ticked_and_cleared()
    {
        Add("milk", "eggs");
        _store.Actions.ToggleAll();
        Assert.Equal((0, true, true), (_store.Remaining, _store.AllDone, _store.HasDone));

        _store.Actions.ClearDone();
        Assert.Empty(_store.Todos);
    }

    [Fact]
    public async Task A_failed_load_keeps_the_todos()
    {
        await AfterLatency(_store.InitializeAsync());
        var error = await Assert.ThrowsAsync<HttpRequestException>(() => AfterLatency(_store.Actions.Load(TodoSource.Broken)));

        Assert.Same(error, _store.ActionStatus.Load.Error);
        Assert.Equal((5, TodoSource.Starter), (_store.Todos.Count, _store.Source));
    }

    [Fact]
    public async Task Initializing_leaves_a_loaded_list_alone()
    {
        await AfterLatency(_store.Actions.Load(TodoSource.Large));
        await AfterLatency(_store.InitializeAsync());

        Assert.Equal(10_000, _store.Todos.Count);
    }

    private Task AfterLatency(Task load)
    {
        _clock.Advance(DemoTodoApi.Latency);
        return load;
    }

    private void Add(params string[] titles)
    {
        foreach (var title in titles)
        {
            _store.NewTitle = title;
            _store.Actions.Add();
        }
    }
}
