namespace StateStore.Tests;

public class ResetListenerTests : ScopedTest
{
    [Fact]
    public void It_runs_inside_the_reset_until_it_is_disposed()
    {
        var counter = New<Counter>();
        var note = new TrackedValue<string>(counter, "none");
        var listener = counter.OnReset(() => note.Value += $" {counter.Count}");
        counter.Count = 5;

        RollBack(counter.ResetState);
        counter.ResetState();
        listener.Dispose();
        counter.ResetState();

        Assert.Equal("none 0", note.Value);
    }
}
