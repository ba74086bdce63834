namespace StateStore.Testing.Tests;

public partial class WarningTests
{
    [Fact]
    public void A_discarded_write_to_another_store_is_listed_and_explains_a_failure()
    {
        using var test = new StoreTest();
        var (search, token, answer) = (test.Create(() => new Search()), test.Create(() => new StoreValue<string>("old")), new TaskCompletionSource<string>());
        _ = test.Run(() => search.Actions.Run(async () => token.Value = await answer.Task));
        _ = test.Run(() => search.Actions.Run(() => Task.CompletedTask));

        var failure = Assert.Throws<StoreTestException>(() => test.Expect(() => answer.SetResult("new"), () => token.Value = "new"));

        Assert.Equal("Search/Run", Assert.Single(test.Warnings).ActionName);
        Assert.Contains("Warning: Search/Run was superseded", failure.Message);
    }

    [Store]
    public partial class Search
    {
        [Action(Concurrency = Concurrency.Latest)] private Task Run(Func<Task> body) => body();
    }
}
