using TodoMvc;

namespace StateStore.Blazor.Tests.Manual;

public sealed class ManualTests : BlazorTest
{
    public ManualTests() => Services.AddSingleton<ITodoApi, OneTodo>();

    [Fact]
    public async Task Components_follow_the_store()
    {
        var services = Services;

        // <snippet registration>
        services.AddStore<TodoStore>();
        // </snippet>

        var (summary, badge) = (Render<Summary>(), Render<Badge>());
        await ShowsAsync(badge, "Todos (1)");
        await summary.Find("input").ChangeAsync(new ChangeEventArgs { Value = "Buy milk" });
        await summary.Find("button").ClickAsync();

        Assert.Equal("2 left", summary.Find(".card").TextContent);
        await ShowsAsync(badge, "Todos (2)");
    }

    [Fact]
    public async Task Each_provider_has_its_own_list()
    {
        var lists = Render<Lists>();
        await lists.WaitForAssertionAsync(() => Assert.Equal(["1 left", "1 left"], lists.FindAll("button").Select(button => button.TextContent)));

        await lists.Find("button").ClickAsync();

        Assert.Equal(["0 left", "1 left"], lists.FindAll("button").Select(button => button.TextContent));
    }

    private sealed class OneTodo : ITodoApi
    {
        public Task<IReadOnlyList<TodoData>> GetAsync(TodoSource source, CancellationToken cancel) => Task.FromResult<IReadOnlyList<TodoData>>([new("Read", Done: false)]);
    }
}
