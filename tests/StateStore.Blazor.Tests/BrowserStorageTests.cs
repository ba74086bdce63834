using Microsoft.JSInterop;

namespace StateStore.Blazor.Tests;

// What needs a browser is in StateStore.Browser.Tests.
public sealed class BrowserStorageTests
{
    private static readonly PersistOptions Options = new() { Key = "board" };

    [Fact]
    public async Task Without_a_browser_a_store_starts_empty_and_nothing_fails()
    {
        var js = new FailingRuntime(new InvalidOperationException("JavaScript interop calls cannot be issued at this time."));
        var board = new Board();

        await using var saving = await board.PersistAsync(new BrowserStorage(js) { SyncTabs = true }, Options);
        board.Count = 1;
        await saving.FlushAsync();

        Assert.Equal((null, 1), (saving.LastError, js.Calls));
    }

    [Fact]
    public async Task A_lost_connection_is_not_taken_for_an_empty_storage_and_is_tried_again()
    {
        var js = new FailingRuntime(new JSDisconnectedException("gone"));
        var storage = new BrowserStorage(js);

        await Assert.ThrowsAsync<JSDisconnectedException>(() => storage.ReadAsync("board", 100));
        await Assert.ThrowsAsync<JSDisconnectedException>(() => storage.WriteAsync("board", new byte[1]));

        Assert.Equal(2, js.Calls);
    }

    [Fact]
    public async Task A_web_view_that_is_not_attached_yet_is_an_error_and_is_tried_again()
    {
        var js = new FailingRuntime(new InvalidOperationException("Cannot invoke JavaScript outside of a WebView context."));
        using var scope = new StoreScope { OnError = _ => { } };
        var board = scope.Create(() => new Board());
        var saving = board.Persist(new BrowserStorage(js), Options);
        board.Count = 1;

        var error = await Assert.ThrowsAsync<PersistenceException>(() => saving.FlushAsync());

        Assert.Equal((PersistenceFailure.Storage, false, true), (error.Failure, saving.IsLoaded, saving.HasUnsavedChanges));
        Assert.InRange(js.Calls, 2, int.MaxValue);
    }

    [Fact]
    public async Task A_call_that_times_out_says_that_the_browser_did_not_answer()
    {
        var error = await Assert.ThrowsAsync<PersistenceException>(() => new Board().PersistAsync(new BrowserStorage(new FailingRuntime(new TaskCanceledException())), Options));

        Assert.Contains("The browser did not answer", error.Message);
    }

    [Fact]
    public async Task Bytes_and_streams_pass_only_on_the_circuits_dispatcher_whichever_thread_saves()
    {
        using var circuit = new CircuitRuntime();
        var storage = new BrowserStorage(circuit);

        var read = await Task.Run(async () =>
        {
            await storage.WriteAsync("board", new byte[] { 7, 8 });
            return await storage.ReadAsync("board", 100);
        });

        Assert.Equal([7, 8], read);
        Assert.Equal([("send bytes", true), ("open stream", true), ("close stream", true)], circuit.Uses);
    }

    [Fact]
    public void A_servers_singleton_cannot_be_saved_in_a_browser()
    {
        var error = Assert.Throws<InvalidOperationException>(() => new ServiceCollection().AddStore<Board>(ServiceLifetime.Singleton, store => store.PersistInBrowser(Options)));

        Assert.Contains("Make it scoped", error.Message);
    }

    private sealed class FailingRuntime(Exception error) : IJSRuntime
    {
        public int Calls { get; private set; }

        public ValueTask<TValue> InvokeAsync<TValue>(string identifier, object?[]? args) => InvokeAsync<TValue>(identifier, CancellationToken.None, args);

        public ValueTask<TValue> InvokeAsync<TValue>(string identifier, CancellationToken cancellationToken, object?[]? args)
        {
            Calls++;
            throw error;
        }
    }
}
