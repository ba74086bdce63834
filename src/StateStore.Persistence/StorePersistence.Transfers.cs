using System.Text.Json;

namespace StateStore;

// Moving state between the store and the storage. Only the holder of the turn runs these.
public sealed partial class StorePersistence
{
    // Enough for the versions at the start of an envelope.
    private const int HeaderLength = 256;

    // The data, its backup, and one more in case another writer is at work.
    private const int MaxDamagedCopies = 3;

    private readonly IStateStorage _storage;
    private readonly Task<string?> _key;
    private KeyedStorage? _keyed;
    private IDisposable? _watching;
    private volatile bool _isStale;

    /// <summary>What the storage held when this last read or wrote it.</summary>
    private byte[]? _stored;

    /// <summary>Loaded data with rows that memory lacks, until there is a copy of it that no save overwrites.</summary>
    private (byte[] Data, List<string> Lists)? _replaced;

    private async Task CatchUpAsync()
    {
        _timer.OnDue();
        await (_isStale ? LoadAsync() : LoadOnceAsync()).ConfigureAwait(false);
        await SaveAsync().ConfigureAwait(false);
    }

    private Task LoadOnceAsync() => IsLoaded ? Task.CompletedTask : LoadAsync();

    private async Task LoadAsync()
    {
        if (_closing.IsCancellationRequested || await OpenAsync().ConfigureAwait(false) is not { } storage)
        {
            return;
        }

        _isStale = false;
        try
        {
            await LoadNewestGoodCopyAsync(storage).ConfigureAwait(false);
        }
        catch (PersistenceException error)
        {
            // Saving now would overwrite data that was never seen.
            _isStale = error.Failure != PersistenceFailure.Damaged;
            throw;
        }
    }

    private async Task LoadNewestGoodCopyAsync(KeyedStorage storage)
    {
        PersistenceException? damage = null;
        for (var copies = 0; copies < MaxDamagedCopies; copies++)
        {
            var data = await storage.ReadAsync(_serializer.BytesToRead, _closing.Token).ConfigureAwait(false);
            await LeaveTransaction();
            try
            {
                _status.Update(thread => Apply(data, damage, thread));
                return;
            }
            catch (JsonException error)
            {
                var place = await storage.SetAsideAsync(data!).ConfigureAwait(false);
                var found = new PersistenceException(PersistenceFailure.Damaged, $"The saved state of {_name} is damaged, and has been moved to '{place}'.", error);
                damage ??= found;
                _status.Accept(found);
            }
        }

        throw damage!;
    }

    private void Apply(byte[]? data, PersistenceException? damage, ThreadState thread)
    {
        if (_closing.IsCancellationRequested)
        {
            return;
        }

        var isMigrated = false;
        if (data is not null && !IsStored(data))
        {
            var isFirst = !IsLoaded;
            (isMigrated, var replacedLists) = _store.GetScope().Batch(() => _serializer.Load(data, _unsaved.Paths, isFirst));
            _replaced = replacedLists.Count > 0 ? (data, replacedLists) : _replaced;
        }

        // After a reload that found damage, memory holds the best copy there is.
        if (isMigrated || (damage is not null && data is null && IsLoaded))
        {
            OnChanged();
        }

        _stored = data;
        _status.IsLoaded.Set(true, thread);
        _status.LastError.Set(damage, thread);
    }

    private async Task SaveAsync()
    {
        // A transaction that is under way may be about to set it.
        var hasChanges = false;
        _status.Update(_ => hasChanges = HasUnsavedChanges);
        if (!hasChanges)
        {
            return;
        }

        if (!IsLoaded || _isStale)
        {
            await LoadAsync().ConfigureAwait(false);
        }

        if (_keyed is { } storage && !_closing.IsCancellationRequested)
        {
            await ReplaceStoredAsync(() => WriteAsync(storage)).ConfigureAwait(false);
        }
    }

    private async Task<PersistenceException?> WriteAsync(KeyedStorage storage)
    {
        var data = _serializer.Save();
        if (IsStored(data))
        {
            return null;
        }

        _status.Update(thread => _status.IsSaving.Set(true, thread));

        // A newer app may have written it since the load, as happens while a server farm is upgraded.
        _serializer.ThrowIfNewer(await storage.ReadAsync(HeaderLength, CancellationToken.None).ConfigureAwait(false));
        var loss = await CopyReplacedAsync(storage).ConfigureAwait(false);
        _stored = null;
        await storage.WriteAsync(data).ConfigureAwait(false);
        _stored = data;
        return loss;
    }

    private async Task<PersistenceException?> CopyReplacedAsync(KeyedStorage storage)
    {
        if (_replaced is not var (data, lists))
        {
            return null;
        }

        var key = await storage.KeepReplacedAsync(data).ConfigureAwait(false);
        _replaced = null;
        var loss = new PersistenceException(
            PersistenceFailure.Replaced,
            $"{_name} was written at {DisplayText.OneLine(string.Join(", ", lists))} before its load ended, which replaces the saved rows there. "
            + $"The old state is kept under the key '{key}'. Wait for the load before such a write, or set PersistOptions.Merge.");
        _status.Accept(loss);
        return loss;
    }

    private async Task DeleteAsync()
    {
        if (await OpenAsync().ConfigureAwait(false) is { } storage)
        {
            await ReplaceStoredAsync(async () =>
            {
                _stored = null;
                await storage.DeleteAsync().ConfigureAwait(false);
                (_isStale, _replaced) = (false, null);
                _serializer.ForgetUnknownProperties();
                return null;
            }).ConfigureAwait(false);
        }
    }

    /// <summary>Counts the changes so far as dealt with if the replacement succeeds. Those made meanwhile wait for the next save.</summary>
    /// <param name="replace">Gives what <see cref="LastError"/> is to show although it has succeeded.</param>
    private async Task ReplaceStoredAsync(Func<Task<PersistenceException?>> replace)
    {
        await LeaveTransaction();
        _timer.OnDue();
        _status.Update(_ => _unsaved.BeginSave());
        PersistenceException? loss;
        try
        {
            loss = await replace().ConfigureAwait(false);
        }
        catch
        {
            _status.Update(thread => _status.IsSaving.Set(false, thread));
            throw;
        }

        _status.Update(thread =>
        {
            _status.HasUnsavedChanges.Set(_unsaved.EndSave(), thread);
            _status.IsSaving.Set(false, thread);
            _status.IsLoaded.Set(true, thread);
            _status.LastError.Set(loss, thread);
        });
    }

    private bool IsStored(byte[] data) => _stored is not null && data.AsSpan().SequenceEqual(_stored);

    /// <returns>Null if there turns out to be no key, which ends this persistence.</returns>
    private async Task<KeyedStorage?> OpenAsync()
    {
        if (_keyed is null && await FindKeyAsync().ConfigureAwait(false) is { } key)
        {
            var storage = new KeyedStorage(_storage, key, _name);
            _watching = storage.Watch(() =>
            {
                _isStale = true;
                RunInBackground(() => _isStale ? LoadAsync() : Task.CompletedTask);
            });
            _keyed = storage;
        }

        if (_keyed is null)
        {
            Abandon();
        }

        return _keyed;
    }

    private async Task<string?> FindKeyAsync()
    {
        try
        {
            return await _key.WaitAsync(_closing.Token).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            throw new PersistenceException(PersistenceFailure.Refused, $"Could not tell whose state {_name} holds, so it is neither loaded nor saved.", error);
        }
    }
}
