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
        services.AddStateStore(options => options.TrackAllComponents());
        services.AddStore<TodoStore>();
        // </snippet>

        var summary = Render<Summary>();
        await summary.WaitForAssertionAsync(() => Assert.Equal("1 left", summary.Find(".card").TextContent));
        await summary.Find("input").ChangeAsync(new ChangeEventArgs { Value = "Buy milk" });
        await summary.Find("button").ClickAsync();

        Assert.Equal("2 left", summary.Find(".card").TextContent);
    }

    [Fact]
    public async Task A_base_class_or_Observe_does_without_the_line()
    {
        Services.AddStore<TodoStore>();
        var (badge, counter) = (Render<Badge>(), Render<Counter>());
        await ShowsAsync(badge, "Todos (1)");

        await counter.Find("button").ClickAsync();
        Services.GetRequiredService<TodoStore>().Actions.ToggleAll();

        await ShowsAsync(badge, "Todos (0)");
        await ShowsAsync(counter, "0 left, 1 click(s)");
    }

    [Fact]
    public async Task Each_provider_has_its_own_list()
    {
        Services.AddStateStore(options => options.TrackAllComponents()).AddStore<TodoStore>();
        var lists = Render<Lists>();
        await lists.WaitForAssertionAsync(() => Assert.Equal(["1 left", "1 left"], lists.FindAll("button").Select(button => button.TextContent)));

        await lists.Find("button").ClickAsync();

        Assert.Equal(["0 left", "1 left"], lists.FindAll("button").Select(button => button.TextContent));
        var scope = Services.GetRequiredService<StoreScope>();

        var work = scope.FindProviderScope("work")?.Stores.Get<TodoStore>();

        Assert.Equal(1, work?.Remaining);
    }

    [Fact]
    public async Task A_page_starts_the_initializer()
    {
        Services.AddStateStore(options => options.TrackAllComponents()).AddStore<NextTask>();

        await ShowsAsync(Render<Plain>(plain => plain.AddChildContent(builder => builder.AddContent(0, Services.GetRequiredService<NextTask>().Title))), "Read");
    }

    private sealed class OneTodo : ITodoApi
    {
        public Task<IReadOnlyList<TodoData>> GetAsync(TodoSource source, CancellationToken cancel) => Task.FromResult<IReadOnlyList<TodoData>>([new("Read", Done: false)]);
    }
}
