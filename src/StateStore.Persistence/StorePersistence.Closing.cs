namespace StateStore;

// The last save, and letting go of the store.
public sealed partial class StorePersistence : IAsyncDisposable
{
    private readonly IDisposable _withScope;
    private readonly TaskCompletionSource _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    // Cancelled once nothing more is to be loaded or saved.
    private readonly CancellationTokenSource _closing = new();
    private bool _isDisposed;

    /// <summary>Completes after the last save, or after its failure has been reported.</summary>
    internal Task Closed => _closed.Task;

    /// <summary>Saves what is unsaved, and stops.</summary>
    /// <exception cref="PersistenceException">That last save failed.</exception>
    public ValueTask DisposeAsync() => new(Close(isAwaited: true));

    /// <param name="isAwaited">Whether a failure goes to the caller, rather than the scope's handler.</param>
    internal Task Close(bool isAwaited) => Interlocked.Exchange(ref _isDisposed, true) ? Closed : CloseAsync(isAwaited);

    /// <summary>Stops without a last save.</summary>
    internal void Abandon()
    {
        _closing.Cancel();
        ActivePersistences.Remove(_store, this);
        Close(isAwaited: false);
    }

    private async Task CloseAsync(bool isAwaited)
    {
        try
        {
            await LeaveTransaction();
            _status.Update(_ =>
            {
                _unsaved.Dispose();
                _withScope.Dispose();
            });
            if (!HasUnsavedChanges)
            {
                _closing.Cancel();
            }

            await RunInTurnAsync(SaveAsync, isAwaited).ConfigureAwait(false);
        }
        finally
        {
            _closing.Cancel();
            _timer.Dispose();
            ActivePersistences.Remove(_store, this);
            _closed.SetResult();
            _watching?.Dispose();
        }
    }
}
