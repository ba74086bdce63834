namespace StateStore.Browser.Tests;

public sealed class ServerErrorsTests
{
    [Fact]
    public void Only_what_a_closed_tab_leaves_behind_is_overlooked()
    {
        const string Log = """
            fail: StateStore[2]
                  StateStore.PersistenceException: Could not write the saved state of Cart.
                   ---> System.Threading.Tasks.TaskCanceledException: A task was canceled.
                     at Microsoft.JSInterop.JSRuntime.InvokeAsync[TValue](Int64 targetInstanceId)
            fail: First[1]
                  StateStore.PersistenceException: An item with the same key has already been added.
            info: Lifetime[0]
            fail: StateStore[2]
                  StateStore.PersistenceException: Could not read the saved state of Cart.
                   ---> Microsoft.JSInterop.JSDisconnectedException: The circuit has disconnected.
            fail: Second[1]
                  Microsoft.JSInterop.JSDisconnectedException: The circuit has disconnected.
            """;

        Assert.Equal(["fail: First[1]", "fail: Second[1]"], ServerErrors.In(Log.Split('\n')).Select(error => error.Split('\n')[0]));
    }
}
