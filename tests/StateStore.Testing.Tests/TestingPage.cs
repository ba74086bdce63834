namespace StateStore.Testing.Tests;

/// <summary>The examples of docs/guides/testing.md.</summary>
public sealed partial class TestingPage
{
    private static readonly Func<string, Task<string[]>> NoApi = _ => throw new HttpRequestException("Offline.");

    [Fact]
    public void A_sync_action()
    {
        // <snippet sync>
        using var test = new StoreTest();
        var store = test.Create(() => new Basket());

        test.Expect(() => store.Actions.Add("Tea"), () =>
        {
            store.Items.Add("Tea");
            test.Set(() => store.Message, "Added Tea");     // the setter is private
        });

        test.ExpectError<ArgumentException>(() => store.Actions.Add(""));       // and nothing changed
        // </snippet>
    }

    [Fact]
    public void An_async_action()
    {
        // <snippet async>
        using var test = new StoreTest();
        var reply = new TaskCompletionSource<string[]>();
        var store = test.Create(() => new Finder(query => reply.Task));

        test.ExpectNoChange(() => store.Actions.Search("te"));      // it has a debounce of 300 ms
        test.Expect(() => test.Advance(TimeSpan.FromMilliseconds(300)), () => test.Set(() => store.Query, "te"));
        test.Expect(() => reply.SetResult(["Tea"]), () => store.Found.Add("Tea"));
        // </snippet>

        Assert.Equal("te", test.Actions.Single().Arguments["query"]);
        Assert.Equal(["/query", "/found/0"], test.Changes.SelectMany(set => set.Changes).Select(change => change.Path));
    }

    [Fact]
    public void An_error()
    {
        using var test = new StoreTest();
        var store = test.Create(() => new Finder(NoApi));

        test.Run(() => store.Actions.Search("te"));
        test.Advance(TimeSpan.FromSeconds(1));

        Assert.Same(store.ActionStatus.Search.Error, test.TakeError<HttpRequestException>());
    }

    [Fact]
    public void The_failure_on_the_page()
    {
        using var test = new StoreTest();
        var store = test.Create(() => new Basket());

        var failure = Assert.Throws<StoreTestException>(() => test.Expect(() => store.Actions.Add("Tea"), () => store.Items.Add("tea")));

        Assert.Contains($"```text\n{failure.Message}\n```", File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "testing.md")));
    }

    [Store]
    private sealed partial class Basket
    {
        public partial StoreList<string> Items { get; } = [];

        public partial string Message { get; private set; } = "";

        [Action]
        private void Add(string item)
        {
            Items.Add(item);
            ArgumentException.ThrowIfNullOrEmpty(item);
            Message = $"Added {item}";
        }
    }

    [Store]
    private sealed partial class Finder(Func<string, Task<string[]>> api)
    {
        public partial string Query { get; private set; } = "";

        public partial StoreList<string> Found { get; } = [];

        [Action(DebounceMs = 300)]
        private async Task Search(string query)
        {
            Query = query;
            Found.AddRange(await api(query));
        }
    }
}
