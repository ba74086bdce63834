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

    private bool MayHaveEarlierChanges => _isUnstored && !_wasNew;

    /// <summary>Saves what is unsaved, and stops.</summary>
    /// <exception cref="PersistenceException">That last save failed.</exception>
    /// <remarks>
    /// Disposing the store's scope starts this too, but doesn't wait. Unsaved changes also get five seconds when the process ends by returning from
    /// <c>Main</c>, <see cref="Environment.Exit"/>, Ctrl+C or SIGTERM.
    /// </remarks>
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

    /// <summary>It doesn't wait for a load that no change depends on.</summary>
    internal Task SaveBeforeExitAsync() => HasUnsavedChanges || IsSaving || MayHaveEarlierChanges ? RunInTurnAsync(SaveRestAsync, isAwaited: false) : Task.CompletedTask;

    private async Task SaveRestAsync()
    {
        try
        {
            await SaveAsync(evenIfUnchanged: MayHaveEarlierChanges).ConfigureAwait(false);
        }
        catch (PersistenceException error) when (!HasUnsavedChanges)
        {
            // The state is most likely still the default one, as in a circuit whose browser has gone, so this is not worth an alarm.
            _status.Update(thread => _status.LastError.Set(error, thread));
        }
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
            if (!HasUnsavedChanges && !MayHaveEarlierChanges && Volatile.Read(ref _openTransactions) == 0)
            {
                _closing.Cancel();
            }

            await RunInTurnAsync(SaveRestAsync, isAwaited).ConfigureAwait(false);
        }
        finally
        {
            _closing.Cancel();
            _timer.Dispose();
            ActivePersistences.Remove(_store, this);
            _closed.SetResult();
            _keyed?.Dispose();
        }
    }
}
