using Microsoft.Extensions.Caching.Distributed;

namespace StateStore.Hosting;

/// <summary>
/// Keeps saved state in a distributed cache such as Redis, so that the servers of a farm share it. Of two writers of one key, the later
/// replaces all that the earlier wrote. The state lasts only as long as the cache keeps its entries.
/// </summary>
public sealed class DistributedCacheStorage : IStateStorage
{
    private readonly IDistributedCache _cache;

    /// <summary>Creates the storage.</summary>
    public DistributedCacheStorage(IDistributedCache cache)
    {
        ArgumentNullException.ThrowIfNull(cache);
        _cache = cache;
    }

    /// <summary>Goes before each key, to keep it apart from the cache's other entries. The default is <c>statestore:</c>.</summary>
    public string KeyPrefix { get; init; } = "statestore:";

    /// <summary>When saved state expires. By default that is up to the cache, and Redis never expires it.</summary>
    public DistributedCacheEntryOptions EntryOptions { get; init; } = new();

    /// <inheritdoc/>
    public Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken = default) => _cache.GetAsync(KeyPrefix + key, cancellationToken);

    /// <inheritdoc/>
    public Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default) =>
        _cache.SetAsync(KeyPrefix + key, data.ToArray(), EntryOptions, cancellationToken);

    /// <inheritdoc/>
    public Task DeleteAsync(string key, CancellationToken cancellationToken = default) => _cache.RemoveAsync(KeyPrefix + key, cancellationToken);
}
