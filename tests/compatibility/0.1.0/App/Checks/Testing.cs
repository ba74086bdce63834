using StateStore.Testing;

namespace Compatibility.App.Checks;

internal static class Testing
{
    public static async Task RunAsync()
    {
        using var test = new StoreTest();
        var feed = test.Create(() => new Feed());

        test.ExpectNoChange<object>(() => feed.Actions.Type("c").AsTask());
        test.ExpectNoChange<object>(() => feed.Actions.Type("cat").AsTask());
        test.Expect(() => test.Advance(TimeSpan.FromMilliseconds(300)), () => feed.Posts.Add("cat"));
        Console.WriteLine($"debounced: {string.Join(", ", feed.Posts)}");

        var like = test.Run(() => feed.Actions.Like(new TaskCompletionSource().Task));
        test.Advance(TimeSpan.FromSeconds(5));
        Console.WriteLine($"{await Outcome.Of(() => like)}, likes: {feed.Likes}");
        Console.WriteLine(string.Join(", ", test.Actions.Select(action => $"{action.ActionName} {action.Outcome}")));
        Console.WriteLine($"unexpected change: {await Outcome.Of(() => test.ExpectNoChange(() => feed.Posts.Clear()))}");
    }
}
