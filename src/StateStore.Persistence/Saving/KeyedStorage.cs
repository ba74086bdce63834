namespace StateStore;

/// <summary>One key of a storage. Whatever the storage throws becomes a <see cref="PersistenceException"/>.</summary>
internal sealed class KeyedStorage(IStateStorage storage, string key, string storeName)
{
    public Task<byte[]?> ReadAsync(int maxLength, CancellationToken cancellationToken) =>
        GuardAsync("read", () => storage.ReadAsync(key, maxLength, cancellationToken).WaitAsync(cancellationToken));

    public Task WriteAsync(byte[] data) => GuardAsync("write", () => storage.WriteAsync(key, data));

    public Task DeleteAsync() => GuardAsync("delete", () => storage.DeleteAsync(key));

    public Task<string> SetAsideAsync(byte[] damaged) => GuardAsync("set aside", () => storage.SetAsideAsync(key, damaged));

    /// <returns>The key of the copy.</returns>
    public async Task<string> KeepReplacedAsync(byte[] replaced)
    {
        var copy = $"{key}#replaced-{Guid.NewGuid():N}";
        await GuardAsync("copy", () => storage.WriteAsync(copy, replaced)).ConfigureAwait(false);
        return copy;
    }

    public IDisposable? Watch(Action listener)
    {
        try
        {
            return storage.Watch(key, listener);
        }
        catch (Exception error)
        {
            throw Failure("watch", error);
        }
    }

    private async Task<T> GuardAsync<T>(string verb, Func<Task<T>> call)
    {
        try
        {
            return await call().ConfigureAwait(false);
        }
        catch (Exception error)
        {
            throw Failure(verb, error);
        }
    }

    private Task<NoResult> GuardAsync(string verb, Func<Task> call) => GuardAsync(verb, async () =>
    {
        await call().ConfigureAwait(false);
        return default(NoResult);
    });

    private PersistenceException Failure(string verb, Exception cause) =>
        new(PersistenceFailure.Storage, $"Could not {verb} the saved state of {storeName} under the key '{key}'.", cause);
}
