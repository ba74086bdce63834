// <snippet usings>
using Groceries;
using StateStore;
// </snippet>

namespace Tutorial;

/// <summary>What docs/tutorial.md has the reader put in Program.cs, and what it says they will see.</summary>
public sealed class TutorialPage : BlazorTest
{
    private Output Console { get; } = new();

    [Fact]
    public void The_first_steps_print_what_their_comments_say()
    {
        // <snippet try-state>
        var list = new ShoppingList();
        using var count = list.Watch(l => l.Items.Count, n => Console.WriteLine($"{n} on the list"));

        list.Items.Add(new ShoppingItem { Name = "Bread" });    // 1 on the list
        // </snippet>

        // <snippet try-action>
        list.Actions.Add("Tea, milk");                  // 3 on the list
        // </snippet>

        // <snippet try-selector>
        using var remaining = list.Watch(l => l.Remaining, n => Console.WriteLine($"{n} to buy"));

        list.Items[0].Bought = true;                    // 2 to buy
        list.Items[0].Name = "Rye bread";               // nothing
        // </snippet>

        Assert.Equal(["1 on the list", "3 on the list", "2 to buy"], Console.Lines);
    }

    [Fact]
    public async Task Two_windows_show_one_list_and_the_offers()
    {
        var clock = new Microsoft.Extensions.Time.Testing.FakeTimeProvider();
        Register(new(Services));
        Services.AddSingleton(new Shop(clock));
        var (first, second) = (Render<Home>(), Render<Home>());
        await first.WaitForAssertionAsync(() => Assert.Equal(["Add", "Loading"], Buttons(first)));

        clock.Advance(TimeSpan.FromSeconds(1));
        await first.WaitForAssertionAsync(() => Assert.Equal(["Add", "Apples", "Coffee", "Refresh"], Buttons(first)));
        await first.Find("form input").ChangeAsync(new ChangeEventArgs { Value = "Tea, milk" });
        await first.Find("form").SubmitAsync();
        await first.FindAll("button")[1].ClickAsync();
        await first.Find("p input").ChangeAsync(new ChangeEventArgs { Value = true });

        await second.WaitForAssertionAsync(() => Assert.Equal("2 to buy", second.Find("h1").TextContent));
        Assert.Equal(["Tea", "milk", "Apples"], second.FindAll("label").Select(label => label.TextContent.Trim()));
    }

    [Fact]
    public async Task The_list_survives_a_restart()
    {
        var root = Directory.CreateTempSubdirectory();
        try
        {
            await RunAppAsync(root.FullName, list => list.Actions.Add("Tea"));

            await RunAppAsync(root.FullName, list => Assert.Equal("Tea", Assert.Single(list.Items).Name));
            Assert.True(File.Exists(Path.Combine(root.FullName, "saved", "list.json")));
        }
        finally
        {
            root.Delete(recursive: true);
        }
    }

    private static IEnumerable<string> Buttons(IRenderedComponent<Home> page) => page.FindAll("button").Select(button => button.TextContent);

    private static void Register(Builder builder)
    {
        // <snippet register>
        builder.Services.AddStateStore(options => options.TrackAllComponents());
        builder.Services.AddSingleton(new Shop(TimeProvider.System));
        builder.Services.AddStore<Offers>();
        builder.Services.AddStore<ShoppingList>(ServiceLifetime.Singleton);
        // </snippet>
    }

    private static async Task RunAppAsync(string root, Action<ShoppingList> use)
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = root });

        // <snippet save>
        builder.Services.AddSingleton<IStateStorage>(new FileStorage(Path.Combine(builder.Environment.ContentRootPath, "saved")));
        builder.Services.AddStore<ShoppingList>(ServiceLifetime.Singleton, store => store.Persist(new PersistOptions { Key = "list" }));
        // </snippet>

        using var app = builder.Build();
        await app.StartAsync();
        use(app.Services.GetRequiredService<ShoppingList>());
        await app.StopAsync();
    }

    private sealed record Builder(IServiceCollection Services);

    private sealed class Output
    {
        public List<string> Lines { get; } = [];

        public void WriteLine(string line) => Lines.Add(line);
    }
}
