using Microsoft.JSInterop;

namespace StateStore.Blazor;

/// <summary>Calls a listener when another tab has written a key.</summary>
internal sealed class TabWatcher : IDisposable
{
    private readonly DotNetObjectReference<TabWatcher> _self;
    private readonly Task<IJSObjectReference?> _watching;
    private volatile Action? _listener;

    public TabWatcher(Task<IJSObjectReference?> module, string kind, string key, Action listener)
    {
        _listener = listener;
        _self = DotNetObjectReference.Create(this);
        _watching = StartAsync(module, kind, key);
    }

    [JSInvokable]
    public void OnWritten() => _listener?.Invoke();

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _listener, null) is not null)
        {
            _ = StopAsync();
        }
    }

    private async Task<IJSObjectReference?> StartAsync(Task<IJSObjectReference?> loading, string kind, string key) =>
        await loading.ConfigureAwait(false) is { } module ? await module.InvokeAsync<IJSObjectReference>("watch", kind, key, _self).ConfigureAwait(false) : null;

    private async Task StopAsync()
    {
        try
        {
            await using var watching = await _watching.ConfigureAwait(false);
            if (watching is not null)
            {
                await watching.InvokeVoidAsync("stop").ConfigureAwait(false);
            }
        }
        catch (Exception error) when (error is JSDisconnectedException or JSException or OperationCanceledException)
        {
            // The page is gone, or never began to watch.
        }
        finally
        {
            _self.Dispose();
        }
    }
}
