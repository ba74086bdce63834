namespace StateStore;

/// <summary>Keeps saved state by key. The data is UTF-8 JSON, so a storage may hold it as text. Members are called from any thread.</summary>
public interface IStateStorage
{
    /// <summary>Reads what was last written, or null if there is nothing. A storage that can't be reached must throw, not return null.</summary>
    /// <param name="key">Any text.</param>
    /// <param name="maxLength">The most bytes the caller has a use for. A storage may leave the rest unread.</param>
    /// <param name="cancellationToken">Cancels the read.</param>
    Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken = default);

    /// <summary>Replaces the data, entirely or not at all.</summary>
    Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default);

    /// <summary>Removes the data and its backup, if the storage keeps one, but no copy that was set aside. A missing key is no error.</summary>
    Task DeleteAsync(string key, CancellationToken cancellationToken = default);

    /// <summary>
    /// Moves data that can't be loaded to where saving won't overwrite it. The backup, if the storage keeps one, takes its place.
    /// By default the data is written under a new key.
    /// </summary>
    /// <returns>Where the data is now, for an error message.</returns>
    async Task<string> SetAsideAsync(string key, ReadOnlyMemory<byte> damaged, CancellationToken cancellationToken = default)
    {
        var aside = CopyKeys.ForDamaged(key);
        await WriteAsync(aside, damaged, cancellationToken).ConfigureAwait(false);
        await DeleteAsync(key, cancellationToken).ConfigureAwait(false);
        return aside;
    }

    /// <summary>The names of the copies that were set aside as damaged, or by 0.1.0 as replaced. They hold users' data, and stay until they are deleted.</summary>
    /// <param name="key">Whose copies to list, or null for those of all keys.</param>
    /// <param name="cancellationToken">Cancels the listing.</param>
    /// <exception cref="NotSupportedException">The storage can't tell, which is the default.</exception>
    Task<IReadOnlyList<string>> ListCopiesAsync(string? key = null, CancellationToken cancellationToken = default) =>
        throw new NotSupportedException($"{GetType().Name} can't list its copies. Implement IStateStorage.ListCopiesAsync.");

    /// <summary>Deletes a copy by the name that <see cref="ListCopiesAsync"/> gave. By default that is its key.</summary>
    /// <exception cref="ArgumentException">It is not the name of a copy.</exception>
    Task DeleteCopyAsync(string copy, CancellationToken cancellationToken = default) => DeleteAsync(CopyKeys.Check(copy), cancellationToken);

    /// <summary>Calls the listener when someone else, such as another browser tab, has written the key. The store then merges that in. A needless call only costs a read.</summary>
    /// <returns>The subscription, or null if the storage can't tell, which is the default.</returns>
    IDisposable? Watch(string key, Action listener) => null;

    /// <summary>Like <see cref="Watch(string, Action)"/>, which it calls by default, for a storage that may find out later that it can't watch.</summary>
    /// <param name="key">The key.</param>
    /// <param name="listener">Call it when someone else has written the key.</param>
    /// <param name="onRefused">Call it with the reason, which is reported as <see cref="PersistenceFailure.NotWatching"/>.</param>
    /// <returns>The subscription, or null if the storage can't tell.</returns>
    IDisposable? Watch(string key, Action listener, Action<Exception> onRefused) => Watch(key, listener);
}
