using System.Runtime.CompilerServices;

namespace StateStore;

/// <summary>One key of a storage. Whatever the storage throws becomes a <see cref="PersistenceException"/>.</summary>
internal sealed class KeyedStorage : IDisposable
{
    // Lets the listener tell the announcement of its own write, which comes in that write's execution context.
    private static readonly AsyncLocal<StrongBox<KeyedStorage?>?> Writer = new();

    private readonly IStateStorage _storage;
    private readonly string _key;
    private readonly string _storeName;
    private readonly int _maxLength;
    private readonly IDisposable? _watching;
    private readonly KeyTurn _turn;
    private int _writesSeen;

    public KeyedStorage(IStateStorage storage, string key, string storeName, int maxLength, Action onWrittenElsewhere, Action<Exception> report)
    {
        (_storage, _key, _storeName, _maxLength, Known) = (storage, key, storeName, maxLength, new(key));
        try
        {
            _watching = storage.Watch(key, OnWritten, cause => report(new PersistenceException(
                PersistenceFailure.NotWatching, $"{storeName} is still saved, but its writers don't hear of each other's changes as they happen.", cause)));
        }
        catch (Exception error)
        {
            throw Failure("watch", error);
        }

        _turn = KeyTurn.Join(storage, key);

        void OnWritten()
        {
            if (Writer.Value is not { } writer || Interlocked.CompareExchange(ref writer.Value, null, this) != this)
            {
                onWrittenElsewhere();
            }
        }
    }

    public StoredState Known { get; set; }

    public string Key => _key;

    public bool IsAtomic => _storage is ICompareAndSwapStorage;

    /// <summary>Whether another writer of this process has had a turn since the last read or write.</summary>
    public bool IsBehind => _writesSeen != _turn.Writes;

    public Task InTurnAsync(Func<Task> work, CancellationToken cancellationToken = default) => _turn.RunAsync(work, cancellationToken);

    public async Task<StorageEntry?> ReadAsync(CancellationToken cancellationToken)
    {
        var writes = _turn.Writes;
        var entry = await GuardAsync("read", () => ReadEntryAsync(cancellationToken).WaitAsync(cancellationToken)).ConfigureAwait(false);
        _writesSeen = writes;
        return entry;
    }

    public Task<byte[]?> ReadStartAsync(int length) => GuardAsync("read", () => _storage.ReadAsync(_key, length));

    /// <returns>Null if the key no longer holds the entry that is known.</returns>
    public async Task<StorageEntry?> TrySwapAsync(byte[] data)
    {
        if (_storage is ICompareAndSwapStorage atomic)
        {
            return await ChangeAsync("write", () => atomic.TrySwapAsync(_key, Known.Entry, data)).ConfigureAwait(false);
        }

        if (await ReadAsync(CancellationToken.None).ConfigureAwait(false) is { } present ? !Known.Holds(present) : Known.Entry is not null)
        {
            return null;
        }

        await WriteAsync(data).ConfigureAwait(false);
        return new(data);
    }

    public Task WriteAsync(byte[] data) => ChangeAsync("write", () => WithResult(_storage.WriteAsync(_key, data)));

    public Task DeleteAsync() => ChangeAsync("delete", () => WithResult(_storage.DeleteAsync(_key)));

    public Task<string> SetAsideAsync(ReadOnlyMemory<byte> damaged) => GuardAsync("set aside", () => _storage.SetAsideAsync(_key, damaged));

    public Task<IReadOnlyList<string>> ListCopiesAsync() => GuardAsync("list the copies of", () => _storage.ListCopiesAsync(_key));

    public Task DeleteCopyAsync(string copy) => GuardAsync("delete a copy of", () => WithResult(_storage.DeleteCopyAsync(copy)));

    public void Dispose()
    {
        Known.ReturnReceipts();
        _turn.Leave();
        _watching?.Dispose();
    }

    private static async Task<bool> WithResult(Task task)
    {
        await task.ConfigureAwait(false);
        return true;
    }

    // A storage that awaits plainly must not resume on a UI thread, which may be waiting for this very save.
    private static Task<T> StartWithoutContext<T>(Func<Task<T>> call)
    {
        var outer = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(null);
        try
        {
            return TaskScheduler.Current == TaskScheduler.Default ? call() : Task.Run(call);
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(outer);
        }
    }

    private async Task<StorageEntry?> ReadEntryAsync(CancellationToken cancellationToken) => _storage is ICompareAndSwapStorage atomic
        ? await atomic.ReadEntryAsync(_key, _maxLength, cancellationToken).ConfigureAwait(false)
        : await _storage.ReadAsync(_key, _maxLength, cancellationToken).ConfigureAwait(false) is { } data ? new(data) : null;

    private async Task<T> ChangeAsync<T>(string verb, Func<Task<T>> call)
    {
        Writer.Value = new(this);
        try
        {
            return await GuardAsync(verb, call).ConfigureAwait(false);
        }
        finally
        {
            _writesSeen = _turn.CountWrite();
        }
    }

    private async Task<T> GuardAsync<T>(string verb, Func<Task<T>> call)
    {
        try
        {
            return await StartWithoutContext(call).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            throw Failure(verb, error);
        }
    }

    private PersistenceException Failure(string verb, Exception cause) =>
        new(PersistenceFailure.Storage, $"Could not {verb} the saved state of {_storeName} under the key '{_key}'.", cause);
}
