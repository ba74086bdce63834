using Microsoft.JSInterop;

namespace StateStore.Blazor;

/// <summary>
/// Runs calls to JavaScript on the dispatcher of their circuit or web view. Blazor numbers streams and byte arrays without a lock,
/// so calls from two threads could fail, hang, or get each other's data.
/// </summary>
internal sealed class InteropContext
{
    // WebAssembly has one thread, and no context.
    private TaskScheduler? _dispatcher;

    /// <summary>A storage has no component to ask for the dispatcher, so it has the browser call back, which Blazor does there.</summary>
    public async Task FindAsync(IJSObjectReference module)
    {
        using var self = DotNetObjectReference.Create(this);
        await module.InvokeVoidAsync("callBack", self).ConfigureAwait(false);
    }

    [JSInvokable]
    public void OnCalledBack() => _dispatcher = SynchronizationContext.Current is null ? null : TaskScheduler.FromCurrentSynchronizationContext();

    /// <param name="call">Its awaits must stay on the context.</param>
    public Task<T> RunAsync<T>(Func<Task<T>> call) =>
        _dispatcher is null ? call() : Task.Factory.StartNew(call, CancellationToken.None, TaskCreationOptions.HideScheduler, _dispatcher).Unwrap();
}
