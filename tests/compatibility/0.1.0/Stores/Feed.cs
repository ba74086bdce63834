namespace Compatibility.Stores;

/// <summary>Each option of an async action. The caller passes in the reply, and so decides when a run ends.</summary>
[Store]
public sealed partial class Feed
{
    public partial StoreList<string> Posts { get; } = [];

    public partial int Likes { get; private set; }

    [Action(Initializer = true)]
    private Task Load() => Actions.Append(Task.FromResult("welcome"));

    [Action(Concurrency = Concurrency.Latest)]
    private async Task Search(Task<string> reply) => Posts.Add(await reply);

    [Action(Concurrency = Concurrency.Queue)]
    private async Task Append(Task<string> reply) => Posts.Add(await reply);

    [Action(Concurrency = Concurrency.Drop)]
    private async ValueTask<int> Refresh(Task<string> reply)
    {
        Posts.Add(await reply);
        return Posts.Count;
    }

    [Action(OnError = OnError.Rollback, TimeoutMs = 5000)]
    private async Task Like(Task reply, CancellationToken cancel)
    {
        Likes++;
        await reply.WaitAsync(cancel);
    }

    [Action(DebounceMs = 300)]
    private async ValueTask Type(string text)
    {
        await Task.Yield();
        Posts.Add(text);
    }

    [Action]
    private async Task<T> Echo<T>(Task<T> reply)
    {
        var value = await reply;
        Posts.Add($"{value}");
        return value;
    }
}
