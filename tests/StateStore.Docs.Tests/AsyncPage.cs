namespace StateStore.Docs.Tests;

public partial class AsyncPage : PageTest
{
    public interface IPostApi
    {
        Task<string[]> SearchAsync(string query, CancellationToken cancel);

        Task LikeAsync(CancellationToken cancel);
    }

    // <snippet declare>
    [Store]
    public partial class Feed(IPostApi api)
    {
        public partial StoreList<string> Posts { get; } = [];
        public partial int Likes { get; private set; }

        [Action(Concurrency = Concurrency.Latest, TimeoutMs = 5000)]
        private async Task Search(string query, CancellationToken cancel)
        {
            var found = await api.SearchAsync(query, cancel);
            Posts.Clear();                              // these two writes are
            Posts.AddRange(found);                      // one transaction
        }

        [Action(OnError = OnError.Rollback)]
        private async Task Like(CancellationToken cancel)
        {
            Likes++;                                    // shown at once, taken back if the call fails
            await api.LikeAsync(cancel);
        }

        [Action(Initializer = true)]
        private Task Load() => Actions.Search("");
    }
    // </snippet>

    [Fact]
    public async Task Status()
    {
        var api = new Api();

        // <snippet status>
        var feed = new Feed(api);
        await feed.InitializeAsync();

        var search = feed.Actions.Search("cats");       // the token is optional
        bool isBusy = feed.ActionStatus.Search.IsPending;
        // </snippet>

        api.Cats.SetResult(["tabby"]);
        await search;
        await Assert.ThrowsAsync<IOException>(() => feed.Actions.Like());
        Assert.Equal((true, "tabby", 0), (isBusy, feed.Posts.Single(), feed.Likes));
    }

    private sealed class Api : IPostApi
    {
        public TaskCompletionSource<string[]> Cats { get; } = new();

        public Task<string[]> SearchAsync(string query, CancellationToken cancel) => query == "cats" ? Cats.Task : Task.FromResult<string[]>(["news"]);

        public async Task LikeAsync(CancellationToken cancel)
        {
            await Task.Yield();
            throw new IOException();
        }
    }
}
