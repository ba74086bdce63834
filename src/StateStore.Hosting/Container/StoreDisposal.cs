namespace StateStore.Hosting;

/// <summary>Disposes a store that the container doesn't know of.</summary>
internal static class StoreDisposal
{
    /// <summary>Has the store disposed with the scope, which also gets its errors.</summary>
    public static void DisposeWith(IStore store, StoreScope scope)
    {
        if (store is IDisposable or IAsyncDisposable)
        {
            scope.OnDispose(() => _ = DisposeAsync(store, scope));
        }
    }

    private static async Task DisposeAsync(IStore store, StoreScope scope)
    {
        try
        {
            if (store is IAsyncDisposable disposable)
            {
                await disposable.DisposeAsync();
            }
            else
            {
                ((IDisposable)store).Dispose();
            }
        }
        catch (Exception error)
        {
            scope.ReportInBackground(error);
        }
    }
}
