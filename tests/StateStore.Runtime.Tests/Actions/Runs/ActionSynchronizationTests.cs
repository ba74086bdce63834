namespace StateStore.Tests;

/// <summary>What code inside an async action can do with the synchronization context it finds there.</summary>
public class ActionSynchronizationTests : ScopedTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Send_runs_the_callback_and_gives_its_exception_to_the_sender(bool fromAnotherThread)
    {
        var counter = New<Counter>();

        await counter.Actions.RunAsync(() =>
        {
            var context = SynchronizationContext.Current!;
            void SendTwice()
            {
                context.Send(_ => counter.Count++, null);
                Assert.Throws<PlannedException>(() => context.Send(_ => throw new PlannedException(), null));
            }

            if (fromAnotherThread)
            {
                return Threads.Start(SendTwice);
            }

            SendTwice();
            return Task.CompletedTask;
        }).WaitAsync(Threads.Patience);

        Assert.Equal((1, true), (counter.Count, Scope.IsIdle));
    }

    [Fact]
    public void A_progress_report_is_a_transaction_and_its_error_goes_to_the_scope()
    {
        var (counter, ui) = (New<Counter>(), new UiThread());
        var seen = Record(() => counter.Count);
        List<Exception> errors = [];
        Scope.OnError = errors.Add;
        ui.Enter(() => counter.Actions.RunAsync(() =>
        {
            IProgress<int> progress = new Progress<int>(percent => (counter.Count, counter.Count) = (-1, percent > 0 ? percent : throw new PlannedException()));
            progress.Report(0);
            progress.Report(50);
            return new TaskCompletionSource().Task;
        }));

        ui.Tick();

        Assert.Equal([50], seen);
        Assert.IsType<PlannedException>(Assert.Single(errors));
        Assert.True(counter.ActionStatus.RunAsync.IsPending);
    }
}
