namespace StateStore.DevTools.Tests.Support;

public abstract class MonitorTest : IDisposable
{
    protected MonitorTest() => Bank = Scope.Create(() => new Bank());

    protected FakeMonitor Monitor { get; } = new();

    protected StoreScope Scope { get; } = new();

    protected Bank Bank { get; }

    protected DevToolsOptions Options => new() { Address = Monitor.Address, AllowChanges = true };

    public void Dispose()
    {
        Scope.Dispose();
        Monitor.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Connects the scope, and reads the first state.</summary>
    protected async Task<Peer> ConnectAsync(DevToolsOptions? options = null)
    {
        Scope.ConnectDevTools(options ?? Options);
        var peer = await Monitor.AcceptAsync();
        await peer.ExpectAsync("INIT");
        return peer;
    }
}
