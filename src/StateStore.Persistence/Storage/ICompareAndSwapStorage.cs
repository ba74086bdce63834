namespace StateStore;

/// <summary>A storage that can check and write in one step, so that writers in several processes can share a key and lose nothing.</summary>
public interface ICompareAndSwapStorage : IStateStorage
{
    /// <summary>Like <see cref="IStateStorage.ReadAsync"/>, which it calls by default. Implement it to give each entry a <see cref="StorageEntry.Tag"/>.</summary>
    async Task<StorageEntry?> ReadEntryAsync(string key, int maxLength, CancellationToken cancellationToken = default) =>
        await ReadAsync(key, maxLength, cancellationToken).ConfigureAwait(false) is { } data ? new(data) : null;

    /// <summary>Replaces the data only if it is still what the caller has seen. If it throws, the caller assumes that the data may have been written.</summary>
    /// <param name="key">Any text.</param>
    /// <param name="expected">What this storage gave for the key, or null if it had nothing. Compare its tag or its data.</param>
    /// <param name="data">The new data.</param>
    /// <param name="cancellationToken">Cancels the write.</param>
    /// <returns>The new entry, or null if the key holds something else and nothing was written.</returns>
    Task<StorageEntry?> TrySwapAsync(string key, StorageEntry? expected, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default);
}
