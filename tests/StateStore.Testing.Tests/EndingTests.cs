namespace StateStore.Testing.Tests;

public sealed class EndingTests : ShopTest
{
    [Fact]
    public void A_running_action_fails_the_test_and_is_cancelled()
    {
        var task = Test.Run(() => Shop.Actions.After(cancel => Delay(250, cancel)));

        AssertFails(
            """
            The test ended with actions still running:
              Shop/After
            Await them, or cancel them through ActionStatus. The next timer is due in 250 ms, and only test.Advance moves the clock.
            """,
            Test.Dispose);
        Assert.True(task.IsCanceled);
    }

    [Fact]
    public void Errors_that_nobody_saw_fail_the_test()
    {
        using var watch = Shop.Watch(shop => shop.Count, _ => throw new FormatException("Bad listener."));
        Test.Run(() => Shop.Actions.After(FailLater));

        var failure = Assert.Throws<StoreTestException>(Test.Dispose);

        Assert.StartsWith("The test ended with errors that nobody saw:\n", failure.Message);
        Assert.Contains("\n  Shop/After failed with IOException: Offline.\n", failure.Message);
        Assert.Contains("\n  A listener or background work failed with FormatException: Bad listener.\n", failure.Message);
        Assert.EndsWith("\nIf the test expects one, await the action's task or call test.TakeError.", failure.Message);
        Assert.NotNull(failure.InnerException);
    }

    [Fact]
    public async Task An_error_is_seen_once_it_is_awaited_taken_or_handled()
    {
        await Assert.ThrowsAsync<IOException>(() => Shop.Actions.After(FailLater));
        _ = Test.Run(() => Shop.Actions.After(FailLater));
        Assert.Equal("Offline.", Test.TakeError<IOException>().Message);
        Test.Scope.Use(new ErrorHandlerMiddleware((_, _) => { }));
        _ = Test.Run(() => Shop.Actions.After(FailLater));

        Test.Dispose();

        Assert.Equal(3, Test.Actions.Count(ended => ended.Outcome == ActionOutcome.Failed));
    }

    [Fact]
    public void An_error_that_passes_from_one_action_to_another_is_reported_once()
    {
        Test.Run(() => Shop.Actions.After(cancel => Shop.Actions.After(FailLater, cancel)));

        Assert.Single(Assert.Throws<StoreTestException>(Test.Dispose).Message.Split('\n'), line => line.Contains("Offline.", StringComparison.Ordinal));
    }

    [Fact]
    public void Cancelling_is_no_error()
    {
        var task = Test.Run(() => Shop.Actions.After(cancel => Delay(250, cancel)));
        Test.Run(Shop.ActionStatus.After.Cancel);

        Test.Dispose();

        Assert.True(task.IsCanceled);
    }

    [Fact]
    public void Taking_the_wrong_error_lists_those_there_are_and_is_not_hidden_by_the_end()
    {
        Test.Run(() => Shop.Actions.After(FailLater));

        AssertFails("There is no unseen FormatException.\n  Shop/After failed with IOException: Offline.", () => Test.TakeError<FormatException>());
        Test.Dispose();
    }

    [Fact]
    public void Disposing_the_scope_first_hides_no_error()
    {
        Test.Run(() => Shop.Actions.After(FailLater));
        Test.Run(() => Shop.Actions.After(_ => new TaskCompletionSource().Task));
        Test.Scope.Dispose();

        Assert.StartsWith("The test ended with errors that nobody saw:\n  Shop/After", Assert.Throws<StoreTestException>(Test.Dispose).Message);
    }

    private static async Task FailLater(CancellationToken cancel)
    {
        await Task.Yield();
        throw new IOException("Offline.");
    }
}
