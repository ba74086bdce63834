namespace StateStore;

// Bringing the store's state into the storage. Only the holder of the turn runs these.
public sealed partial class StorePersistence
{
    // Enough for the versions at the start of an envelope.
    private const int HeaderLength = 256;

    private Task SaveAsync() => SaveAsync(evenIfUnchanged: false);

    private Task SaveAllAsync() => SaveAsync(evenIfUnchanged: MayHaveEarlierChanges);

    private async Task SaveAsync(bool evenIfUnchanged)
    {
        // A transaction that is under way may be about to set it.
        var hasChanges = false;
        _status.Update(_ => hasChanges = HasUnsavedChanges);
        if (!hasChanges && !evenIfUnchanged)
        {
            return;
        }

        await LoadIfBehindAsync().ConfigureAwait(false);
        if (_keyed is { } storage && !_closing.IsCancellationRequested)
        {
            await storage.InTurnAsync(() => ReplaceStoredAsync(() => _options.Overwrite ? OverwriteAsync(storage) : SwapAsync(storage))).ConfigureAwait(false);
        }
    }

    private async Task SwapAsync(KeyedStorage storage)
    {
        var known = storage.Known;
        for (var attempt = 1; ; attempt++)
        {
            if (attempt > 1 || storage.IsBehind || known.HasUnansweredWrites)
            {
                await LoadAsync(LoadCause.Write).ConfigureAwait(false);
            }

            await LeaveTransaction();
            var write = known.Prepare(_serializer);
            if (!IsWorthWriting(known, write.Snapshot))
            {
                known.Drop(write);
                return;
            }

            _status.Update(thread => _status.IsSaving.Set(true, thread));
            StorageEntry? entry;
            try
            {
                entry = await storage.TrySwapAsync(write.Data).ConfigureAwait(false);
            }
            catch
            {
                known.Doubt(write, write.Snapshot);
                throw;
            }

            if (entry is not null)
            {
                known.Confirm(write, entry, storage.IsAtomic);
                return;
            }

            known.Drop(write);
            await YieldToOthersAsync(storage, attempt, "The changes stay in memory, and are saved later.", CancellationToken.None).ConfigureAwait(false);
        }
    }

    // Once the persistence has been abandoned, the store may hold someone else's state.
    private bool IsWorthWriting(StoredState known, Snapshot snapshot) => !_closing.IsCancellationRequested && (known.Entry is null || !known.IsSaved(snapshot));

    private Task YieldToOthersAsync(KeyedStorage storage, int attempt, string outcome, CancellationToken cancellationToken) => attempt < _options.MaxContendedAttempts
        ? RetryPauses.AfterLosingAsync(attempt, cancellationToken)
        : throw new PersistenceException(
            PersistenceFailure.Contended,
            $"{_name} was not saved, because other writers of the key '{storage.Key}' came first {attempt} times in a row. {outcome} Spread the state over more keys, or raise PersistOptions.MaxContendedAttempts.");

    private async Task OverwriteAsync(KeyedStorage storage)
    {
        var known = storage.Known;
        var (data, snapshot) = _serializer.Save(receipts: null);
        if (!IsWorthWriting(known, snapshot))
        {
            return;
        }

        _status.Update(thread => _status.IsSaving.Set(true, thread));

        // A newer app may have written it since the load, as happens while a server farm is upgraded.
        _serializer.ThrowIfNewer(await storage.ReadStartAsync(HeaderLength).ConfigureAwait(false));
        known.NeedsRewriting = true;
        await storage.WriteAsync(data).ConfigureAwait(false);
        known.Replace(new(data), Receipts.None, snapshot);
        known.NeedsRewriting = false;
    }

    private async Task DeleteAsync(bool includeCopies)
    {
        if (await OpenAsync().ConfigureAwait(false) is not { } storage)
        {
            return;
        }

        await storage.InTurnAsync(() => ReplaceStoredAsync(async () =>
        {
            storage.Known.NeedsRewriting = true;
            await storage.DeleteAsync().ConfigureAwait(false);
            storage.Known.Replace(entry: null, Receipts.None, storage.Known.Common);
            (_isStale, storage.Known.NeedsRewriting) = (false, false);
            _serializer.ForgetUnknownProperties();
        })).ConfigureAwait(false);

        foreach (var copy in includeCopies ? await storage.ListCopiesAsync().ConfigureAwait(false) : [])
        {
            await storage.DeleteCopyAsync(copy).ConfigureAwait(false);
        }
    }

    /// <summary>Counts the changes so far as dealt with if the replacement succeeds. Those made meanwhile wait for the next save.</summary>
    private async Task ReplaceStoredAsync(Func<Task> replace)
    {
        await LeaveTransaction();
        _timer.OnDue();
        _status.Update(_ => _unsaved.BeginSave());
        try
        {
            await replace().ConfigureAwait(false);
        }
        catch
        {
            _status.Update(thread => _status.IsSaving.Set(false, thread));
            throw;
        }

        _isUnstored = false;
        _status.Update(thread =>
        {
            _status.HasUnsavedChanges.Set(_unsaved.EndSave(), thread);
            _status.IsSaving.Set(false, thread);
            _status.IsLoaded.Set(true, thread);
            _status.LastError.Set(null, thread);
        });
    }
}
