namespace Compatibility.App.Checks;

internal static class AsyncActions
{
    public static async Task RunAsync()
    {
        using var scope = new StoreScope();
        var feed = scope.Create(() => new Feed());
        await feed.InitializeAsync();
        await feed.InitializeAsync();
        Show("initializer");

        await Overlap(feed.Actions.Search);
        Show("latest");
        await Overlap(feed.Actions.Append);
        Show("queue");
        await Overlap(reply => feed.Actions.Refresh(reply).AsTask());
        Show("drop");
        Show($"generic {await feed.Actions.Echo(Task.FromResult(42))}");

        var refusal = new TaskCompletionSource();
        var like = feed.Actions.Like(refusal.Task);
        Console.WriteLine($"likes: {feed.Likes}, pending: {feed.ActionStatus.Like.IsPending}");
        refusal.SetException(new IOException());
        Console.WriteLine($"{await Outcome.Of(() => like)}, likes: {feed.Likes}, error: {feed.ActionStatus.Like.Error is IOException}");

        using var cancel = new CancellationTokenSource();
        var abandoned = feed.Actions.Like(new TaskCompletionSource().Task, cancel.Token);
        await cancel.CancelAsync();
        Console.WriteLine($"{await Outcome.Of(() => abandoned)}, likes: {feed.Likes}");

        async Task Overlap(Func<Task<string>, Task> action)
        {
            var slow = new TaskCompletionSource<string>();
            Task[] calls = [action(slow.Task), action(Task.FromResult("second"))];
            slow.SetResult("first");
            await Task.WhenAll(calls);
            await feed.WhenIdleAsync();
        }

        void Show(string name)
        {
            Console.WriteLine($"{name}: {string.Join(", ", feed.Posts)}");
            feed.Posts.Clear();
        }
    }
}
