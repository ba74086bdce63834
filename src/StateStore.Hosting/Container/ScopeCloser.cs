namespace StateStore.Hosting;

/// <summary>Holds a place in the container's order of disposal. The first to be disposed ends the scope.</summary>
internal sealed class ScopeCloser(ContainerScope owner) : IDisposable, IAsyncDisposable
{
    public void Dispose()
    {
        var closing = owner.CloseAsync();

        // The browser's only thread can't wait, and a transaction may hold what the saves need. They carry on in the background then.
        if (!OperatingSystem.IsBrowser() && !ThreadState.IsInOperation)
        {
            closing.GetAwaiter().GetResult();
        }
    }

    public ValueTask DisposeAsync() => new(owner.CloseAsync());
}
