using System.Runtime.CompilerServices;

namespace StateStore;

/// <summary>
/// Keeps one store saved until it or the store's scope is disposed. Its properties are tracked like state, and every member is safe from any thread.
/// Loads, saves, transactions and clearing run one at a time, in the order they were asked for.
/// </summary>
public sealed partial class StorePersistence
{
    private readonly IStore _store;
    private readonly string _name;
    private readonly PersistOptions _options;
    private readonly PersistenceStatus _status;
    private readonly StateSerializer _serializer;
    private readonly UnsavedChanges _unsaved;
    private readonly SaveTimer _timer;
    private readonly SemaphoreSlim _turn = new(1);

    // A container hands a store over as it is constructed, before anyone can have changed it.
    private readonly bool _wasNew;
    private int _failuresInARow;

    /// <param name="store">The store.</param>
    /// <param name="storage">The storage.</param>
    /// <param name="options">The options.</param>
    /// <param name="key">The key in place of the options'. If it turns out null, the store is not saved after all.</param>
    internal StorePersistence(IStore store, IStateStorage storage, PersistOptions options, Task<string?>? key = null)
    {
        ArgumentNullException.ThrowIfNull(storage);
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        var scope = store.GetScope();
        ObjectDisposedException.ThrowIf(scope.IsDisposed, scope);
        (_store, _name) = (store, ((IGeneratedStore)store).Shape.Name);
        (_storage, _key) = (storage, key ?? Task.FromResult<string?>(options.Key));
        (_options, _wasNew, _status) = (options, key is not null, new(_store));
        _serializer = new(_store, _name, options);
        _timer = new(scope.TimeProvider, options, () => RunInBackground(CatchUpAsync));
        using var operation = Operation.Enter(StoreNode.Of(store));
        _initial = TryCapture();
        _unsaved = new(_store, _serializer, OnChanged);
        ActivePersistences.Add(_store, this);
        _withScope = store.GetScope().OnDispose(() => Close(isAwaited: false));
    }

    /// <summary>Whether the saved state has been loaded, or found not to exist. Nothing is saved before that.</summary>
    public bool IsLoaded => _status.IsLoaded.Value;

    /// <summary>Whether a write to the storage is under way.</summary>
    public bool IsSaving => _status.IsSaving.Value;

    /// <summary>Whether the store has changes that have not reached the storage.</summary>
    public bool HasUnsavedChanges => _status.HasUnsavedChanges.Value;

    /// <summary>The latest failure, until a later load or save succeeds.</summary>
    public PersistenceException? LastError => _status.LastError.Value;

    /// <summary>The conflicts of the latest merge that had any.</summary>
    public IReadOnlyList<MergeConflict> LastConflicts => _status.LastConflicts.Value;

    /// <summary>Saves now. When it completes, every change made before the call is in the storage, merged with other writers' changes.</summary>
    /// <param name="cancellationToken">Ends the wait. The save carries on.</param>
    /// <exception cref="PersistenceException">The changes are not saved. They stay in memory.</exception>
    public Task FlushAsync(CancellationToken cancellationToken = default) => Run(SaveAllAsync, cancellationToken);

    /// <summary>Loads what the storage holds now. Unsaved changes are merged into it. If it finds anything new, the undo history is cleared.</summary>
    /// <param name="cancellationToken">Ends the wait. The load carries on.</param>
    /// <exception cref="PersistenceException">Nothing was loaded.</exception>
    public Task ReloadAsync(CancellationToken cancellationToken = default) => Run(() => LoadAsync(LoadCause.Request), cancellationToken);

    /// <summary>Deletes the saved state, even if it could not be loaded. The store keeps its state, and the next change saves all of it again.</summary>
    /// <param name="cancellationToken">Ends the wait. The deletion carries on.</param>
    /// <exception cref="PersistenceException">The storage failed.</exception>
    public Task ClearAsync(CancellationToken cancellationToken = default) => ClearAsync(includeCopies: false, cancellationToken);

    /// <inheritdoc cref="ClearAsync(CancellationToken)"/>
    /// <param name="includeCopies">Whether to delete the copies that <see cref="IStateStorage.ListCopiesAsync"/> gives for this key too.</param>
    /// <param name="cancellationToken">Ends the wait. The deletion carries on.</param>
    [OverloadResolutionPriority(-1)]
    public Task ClearAsync(bool includeCopies, CancellationToken cancellationToken = default) => Run(() => DeleteAsync(includeCopies), cancellationToken);

    internal StorePersistence LoadInBackground()
    {
        RunInBackground(CatchUpAsync);
        return this;
    }

    internal Task EnsureLoadedAsync() => IsLoaded ? Task.CompletedTask : RunInTurnAsync(LoadOnceAsync, isAwaited: true);

    /// <summary>Like <see cref="FlushAsync"/>, but a failure goes to the scope's handler.</summary>
    internal Task FlushQuietlyAsync() => RunInTurnAsync(SaveAsync, isAwaited: false);

    // An await can resume inside someone's transaction, which a load must not be rolled back with and a save must not see.
    private static ConfiguredTaskAwaitable LeaveTransaction() =>
        Task.CompletedTask.ConfigureAwait(ThreadState.IsInOperation ? ConfigureAwaitOptions.ForceYielding : ConfigureAwaitOptions.None);

    private Task Run(Func<Task> work, CancellationToken cancellationToken)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        return RunInTurnAsync(work, isAwaited: true, CancellationToken.None).WaitAsync(cancellationToken);
    }

    private void RunInBackground(Func<Task> work) => _ = RunInTurnAsync(work, isAwaited: false);

    private async Task RunInTurnAsync(Func<Task> work, bool isAwaited, CancellationToken cancellationToken = default)
    {
        await _turn.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            await LeaveTransaction();
            await work().ConfigureAwait(false);
            _failuresInARow = 0;
        }
        catch (PersistenceException error) when (error.InnerException is OperationCanceledException && _closing.IsCancellationRequested)
        {
            // Nobody needs that load any more.
        }
        catch (Exception error)
        {
            var isNew = error is not PersistenceException failure || NoteFailure(failure);
            if (isAwaited)
            {
                throw;
            }

            if (isNew)
            {
                _status.Accept(error);
            }
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <returns>Whether it differs from the failure before, and so is worth reporting.</returns>
    private bool NoteFailure(PersistenceException error)
    {
        var isNew = error.Message != LastError?.Message;
        if (error.Failure is PersistenceFailure.Storage or PersistenceFailure.Contended or PersistenceFailure.Unconfirmed)
        {
            _timer.RetryLater(++_failuresInARow);
        }

        _status.Update(thread => _status.LastError.Set(error, thread));
        return isNew;
    }

    private void OnChanged()
    {
        _status.HasUnsavedChanges.Set(true, ThreadState.Current);
        ThreadState.Current.RunOutsideGates(_timer.OnChanged);
    }
}
