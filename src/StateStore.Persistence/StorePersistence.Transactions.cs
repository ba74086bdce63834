namespace StateStore;

// Changes that depend on what they read.
public sealed partial class StorePersistence
{
    private int _openTransactions;

    /// <summary>The state with and without a transaction whose writes are in the store, but not known to be stored.</summary>
    private (Snapshot With, Snapshot Without)? _unstoredTransaction;

    /// <summary>
    /// Runs the function on the newest saved state and stores the result, as if no other writer existed in between. If one came first,
    /// the function's writes, to any store, are undone and it runs again, so it should do nothing but read and write state.
    /// Across processes this needs an <see cref="ICompareAndSwapStorage"/>.
    /// </summary>
    /// <param name="change">It runs as one transaction, on any thread, and must not await. If it throws, nothing is changed.</param>
    /// <param name="cancellationToken">Gives up while nothing has been sent to the storage. A cancelled transaction has changed nothing.</param>
    /// <returns>Completes once the result is in the storage.</returns>
    /// <exception cref="PersistenceException">
    /// The change is undone in memory. It is not in the storage either, unless the failure is <see cref="PersistenceFailure.Unconfirmed"/>.
    /// </exception>
    /// <remarks>
    /// Unsaved changes from before are stored with it, and its writes to other stores are not. Listeners see each run. Writers in one process take turns if
    /// they share the storage object or the folder.
    /// </remarks>
    public Task TransactAsync(Action change, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(change);
        return TransactAsync(
            () =>
            {
                change();
                return true;
            },
            cancellationToken);
    }

    /// <inheritdoc cref="TransactAsync(Action, CancellationToken)"/>
    /// <returns>What the run that was stored returned.</returns>
    public Task<T> TransactAsync<T>(Func<T> change, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(change);
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (typeof(Task).IsAssignableFrom(typeof(T)) || typeof(T) == typeof(ValueTask) || (typeof(T).IsGenericType && typeof(T).GetGenericTypeDefinition() == typeof(ValueTask<>)))
        {
            throw new ArgumentException(
                $"A transaction of {_name} can't be async, since it may be undone and run again. Await what it needs first, and then call a synchronous action in it.", nameof(change));
        }

        return RunAsync();

        async Task<T> RunAsync()
        {
            var (result, isStored) = (default(T)!, false);
            Interlocked.Increment(ref _openTransactions);
            try
            {
                await RunInTurnAsync(async () => isStored = await TransactInTurnAsync(() => result = change(), cancellationToken).ConfigureAwait(false), isAwaited: true, cancellationToken)
                    .ConfigureAwait(false);
            }
            finally
            {
                Interlocked.Decrement(ref _openTransactions);
            }

            ObjectDisposedException.ThrowIf(!isStored, this);
            return result;
        }
    }

    /// <returns>False if the persistence has ended.</returns>
    private async Task<bool> TransactInTurnAsync(Action change, CancellationToken cancellationToken)
    {
        if (_closing.IsCancellationRequested || await OpenAsync().ConfigureAwait(false) is not { } storage)
        {
            return false;
        }

        var isStored = false;
        await storage.InTurnAsync(
            async () =>
            {
                for (var attempt = 1; ; attempt++)
                {
                    await LoadAsync(LoadCause.Write).ConfigureAwait(false);
                    await LeaveTransaction();
                    cancellationToken.ThrowIfCancellationRequested();
                    if (_closing.IsCancellationRequested || (isStored = await TryTransactAsync(storage, change).ConfigureAwait(false)))
                    {
                        return;
                    }

                    await YieldToOthersAsync(storage, attempt, "The transaction is undone.", cancellationToken).ConfigureAwait(false);
                }
            },
            cancellationToken).ConfigureAwait(false);
        return isStored;
    }

    /// <returns>False if another writer came first.</returns>
    private async Task<bool> TryTransactAsync(KeyedStorage storage, Action change)
    {
        var (known, writes) = (storage.Known, new RevocableWrites());
        Snapshot? before = null;
        PreparedWrite? write = null;
        var (isNeeded, isStored) = (false, false);
        try
        {
            _status.Update(thread =>
            {
                // The store may have been handed to another user since the load.
                ObjectDisposedException.ThrowIf(_closing.IsCancellationRequested, this);
                _unsaved.BeginSave();
                before = _unsaved.Any ? TryCapture() : known.Common;
                _unsaved.Ignoring(() => writes.Run(_store.GetScope(), () =>
                {
                    change();
                    write = known.Prepare(_serializer);
                }));
                _unstoredTransaction = before is null ? null : (write!.Snapshot, before);
                isNeeded = !known.IsSaved(write!.Snapshot) || (known.Entry is null && _unsaved.Any);
                _status.IsSaving.Set(isNeeded, thread);
            });

            if (!isNeeded)
            {
                known.Drop(write!);
            }

            isStored = !isNeeded || await SendAsync(storage, write!, before ?? Snapshot.Empty).ConfigureAwait(false);
            _isUnstored &= !(isStored && isNeeded);
            return isStored;
        }
        catch when (write is not null && !isNeeded)
        {
            known.Drop(write);
            throw;
        }
        finally
        {
            await LeaveTransaction();
            _status.Shield(() => writes.End(() =>
            {
                // Taking it back would bring the previous user's rows into a store that has been reset for the next. Whoever takes over does it.
                var isLeft = !isStored && _closing.IsCancellationRequested;
                _unstoredTransaction = isLeft ? _unstoredTransaction : null;
                return isStored || isLeft ? null : _unsaved.RevokeOrigin;
            }));
            _status.Update(thread =>
            {
                _status.HasUnsavedChanges.Set(isStored ? _unsaved.EndSave() : _unsaved.Any, thread);
                _status.IsSaving.Set(false, thread);
                _status.LastError.Set(isStored ? null : LastError, thread);
            });
        }
    }

    /// <summary>Sends a write until there is an answer. Sending it twice does no harm, since only one can find the entry that it expects.</summary>
    /// <param name="storage">The storage.</param>
    /// <param name="write">The write.</param>
    /// <param name="before">The state without the transaction.</param>
    /// <returns>False if it has not landed, and never will.</returns>
    private async Task<bool> SendAsync(KeyedStorage storage, PreparedWrite write, Snapshot before)
    {
        PersistenceException? failure = null;
        for (var resent = 0; ; resent++)
        {
            try
            {
                var entry = await storage.TrySwapAsync(write.Data).ConfigureAwait(false);
                var newer = entry is null && failure is not null ? await storage.ReadAsync(CancellationToken.None).ConfigureAwait(false) : null;
                switch (entry is not null ? true : newer is null ? false : StateSerializer.ReceiptsIn(newer.Data.Span).Include(write.Receipt))
                {
                    case true:
                        storage.Known.Confirm(write, entry ?? new(write.Data), storage.IsAtomic);
                        if (entry is null)
                        {
                            OnWrittenElsewhere();
                        }

                        return true;
                    case false:
                        storage.Known.Drop(write);
                        return false;
                }

                break;
            }
            catch (PersistenceException error)
            {
                failure = error;
            }

            if (resent == RetryPauses.BeforeResending.Length)
            {
                break;
            }

            await Task.Delay(RetryPauses.BeforeResending[resent], _store.GetScope().TimeProvider).ConfigureAwait(false);
        }

        storage.Known.Doubt(write, before);
        _isStale = true;
        throw new PersistenceException(
            PersistenceFailure.Unconfirmed,
            $"The storage did not confirm a transaction of {_name}. It is undone here and won't run again. If it was stored after all, it comes back with the next load.",
            failure);
    }
}
