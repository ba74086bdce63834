using System.Text.Json;

namespace StateStore;

// Bringing what the storage holds into the store. Only the holder of the turn runs these.
public sealed partial class StorePersistence
{
    // The data, its backup, and one more in case another writer is at work.
    private const int MaxDamagedCopies = 3;

    private static readonly ChangeOrigin LoadOrigin = new("Load saved state") { Undo = UndoMode.ClearHistory };
    private static readonly ChangeOrigin MergeOrigin = new("Merge saved state") { Undo = UndoMode.Skip };

    private readonly IStateStorage _storage;
    private readonly Task<string?> _key;
    private KeyedStorage? _keyed;
    private volatile bool _isStale;
    private string? _reportedNulls;

    /// <summary>The state as it was handed over, until the storage is opened. Writes before the load are changes of it.</summary>
    private Snapshot? _initial;

    /// <summary>Whether the first load found nothing, and nothing has been written since. The state may have been changed before it was handed over.</summary>
    private volatile bool _isUnstored;

    private enum LoadCause
    {
        /// <summary>The app asked, or it is the first.</summary>
        Request,

        /// <summary>The storage told of another writer.</summary>
        Notice,

        /// <summary>A write has to start from the newest state.</summary>
        Write,
    }

    private async Task CatchUpAsync()
    {
        _timer.OnDue();
        await LoadIfBehindAsync().ConfigureAwait(false);
        await SaveAsync().ConfigureAwait(false);
    }

    private void OnWrittenElsewhere()
    {
        _isStale = true;
        RunInBackground(() => _isStale ? LoadAsync(LoadCause.Notice) : Task.CompletedTask);
    }

    private Task LoadOnceAsync() => IsLoaded ? Task.CompletedTask : LoadAsync(LoadCause.Request);

    private Task LoadIfBehindAsync() => _isStale ? LoadAsync(LoadCause.Notice) : LoadOnceAsync();

    private async Task LoadAsync(LoadCause cause)
    {
        if (_closing.IsCancellationRequested || await OpenAsync().ConfigureAwait(false) is not { } storage)
        {
            return;
        }

        _isStale = false;
        try
        {
            await LoadNewestGoodCopyAsync(storage, IsLoaded ? cause : LoadCause.Request).ConfigureAwait(false);
        }
        catch (PersistenceException error)
        {
            // Saving now would overwrite data that was never seen.
            _isStale = error.Failure != PersistenceFailure.Damaged;
            throw;
        }
    }

    private async Task LoadNewestGoodCopyAsync(KeyedStorage storage, LoadCause cause)
    {
        PersistenceException? damage = null;
        for (var copies = 0; copies < MaxDamagedCopies; copies++)
        {
            var entry = await storage.ReadAsync(_closing.Token).ConfigureAwait(false);
            await LeaveTransaction();
            try
            {
                _status.Update(thread => Apply(entry, storage.Known, cause, damage, thread));
                return;
            }
            catch (JsonException error)
            {
                var place = await storage.SetAsideAsync(entry!.Data).ConfigureAwait(false);
                var found = new PersistenceException(PersistenceFailure.Damaged, $"The saved state of {_name} is damaged, and has been moved to '{place}'.", error);
                damage ??= found;
                _status.Accept(found);
            }
        }

        throw damage!;
    }

    private void Apply(StorageEntry? entry, StoredState known, LoadCause cause, PersistenceException? damage, ThreadState thread)
    {
        if (_closing.IsCancellationRequested)
        {
            return;
        }

        var isFirst = !IsLoaded;
        if (entry is not null && known.Holds(entry))
        {
            known.Renew(entry);
        }
        else if ((entry is null ? null : _serializer.Open(entry.Data)) is not { } incoming || (damage is not null && !isFirst && incoming.Envelope.Receipts.Revision < known.Receipts.Revision))
        {
            // Where there is nothing, or only a backup from before what is known, memory holds the best copy there is.
            if (entry is not null || known.Entry is not null)
            {
                known.Replace(entry, known.Receipts, known.Common);
            }

            if (damage is not null && !isFirst)
            {
                RewriteSoon(known);
            }
        }
        else
        {
            Take(incoming, entry!, known, cause, isFirst, thread);
        }

        _isUnstored = entry is null && (_isUnstored || (isFirst && damage is null));
        _status.IsLoaded.Set(true, thread);

        // The write that this is part of may be about to fail as before.
        _status.LastError.Set(damage ?? (cause == LoadCause.Write ? LastError : null), thread);
    }

    private void Take(Incoming incoming, StorageEntry entry, StoredState known, LoadCause cause, bool isFirst, ThreadState thread)
    {
        var (common, isUnsure, isOverwritten) = known.CommonWith(incoming.Envelope.Receipts);
        var merge = _unsaved.Any || isOverwritten ? NewMerge(hasOriginal: common is not null, mayOverlap: isUnsure || _unsaved.HasWritesOfPeers) : null;
        (Snapshot? Theirs, List<string> Nulls) loaded = (null, []);
        _unsaved.Ignoring(() => loaded = _store.GetScope().Batch(() => _serializer.Load(
            incoming,
            common ?? Snapshot.Empty,
            merge is null ? null : (theirs, load) => RunMerge(merge, common ?? Snapshot.Empty, theirs, load),
            cause == LoadCause.Write ? null : _options.Merge,
            cause == LoadCause.Request ? LoadOrigin : MergeOrigin)));

        known.Replace(entry, incoming.Envelope.Receipts, loaded.Theirs ?? TryCapture());
        if (merge is null)
        {
            _unsaved.ForgetWritesOfPeers();
        }

        if (incoming.IsOlder || isOverwritten)
        {
            RewriteSoon(known);
        }

        // A write before the load came after what was saved, and has replaced it as any write would.
        ReportConflicts(merge?.Conflicts ?? [], isExpected: (isFirst && common is not null) || _options.Overwrite, thread);
        ReportNulls(loaded.Nulls);
    }

    private StateMerge NewMerge(bool hasOriginal, bool mayOverlap) => new(
        _unsaved.Lists,
        conflict =>
        {
            // With no original, a default can't be told from a write, and must not replace what was saved.
            if (!hasOriginal)
            {
                conflict.KeepTheirs();
            }

            _serializer.RunAppCode("OnConflict", () => _options.OnConflict?.Invoke(conflict));
        },
        _serializer.ToUtf8)
    {
        MayOverlap = mayOverlap || !hasOriginal,
    };

    private void RunMerge(StateMerge merge, Snapshot original, Snapshot theirs, Action<SavedDocument> load)
    {
        try
        {
            merge.Run(original, _serializer.Capture(), theirs, load);
        }
        catch (JsonException error)
        {
            // The saved state has loaded on its own, so it is not damaged.
            throw _serializer.Refusal("Merged with the unsaved changes, it doesn't fit the store.", error);
        }
    }

    private Snapshot? TryCapture()
    {
        try
        {
            return _serializer.Capture();
        }
        catch (PersistenceException)
        {
            // The next save reports it.
            return null;
        }
    }

    private void RewriteSoon(StoredState known)
    {
        known.NeedsRewriting = true;
        _unsaved.Add();
        OnChanged();
    }

    private void ReportConflicts(List<MergeConflict> conflicts, bool isExpected, ThreadState thread)
    {
        if (conflicts.Count == 0)
        {
            return;
        }

        _status.LastConflicts.Set(conflicts.AsReadOnly(), thread);
        if (!isExpected && _options.OnConflict is null)
        {
            var message = $"{_name} was changed both here and by another writer. {Enumerate(conflicts, ". ")}. Saving goes on. "
                + "Use TransactAsync for a value that depends on its old one, or decide in PersistOptions.OnConflict.";
            _status.Accept(new PersistenceException(PersistenceFailure.Conflict, message) { Conflicts = LastConflicts });
        }
    }

    private void ReportNulls(List<string> pointers)
    {
        var places = pointers.Count == 0 ? null : Enumerate(pointers.ConvertAll(DisplayText.OneLine), ", ");
        if (places is not null && places != _reportedNulls)
        {
            var message = $"The saved state of {_name} has null at {places}, which is not declared nullable. It is loaded as it is. Declare it nullable, or add a migration that replaces it.";
            _status.Accept(new PersistenceException(PersistenceFailure.UnexpectedNull, message));
        }

        _reportedNulls = places;
    }

    private static string Enumerate<T>(List<T> items, string separator)
    {
        const int MaxShown = 10;
        return string.Join(separator, items.Take(MaxShown)) + (items.Count > MaxShown ? $", and {items.Count - MaxShown} more" : "");
    }

    /// <returns>Null if there turns out to be no key, which ends this persistence.</returns>
    private async Task<KeyedStorage?> OpenAsync()
    {
        if (_keyed is null && await FindKeyAsync().ConfigureAwait(false) is { } key)
        {
            _keyed = new(_storage, key, _name, _serializer.BytesToRead, OnWrittenElsewhere, _status.Accept);
            (_keyed.Known.Common, _initial) = (_initial, null);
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
