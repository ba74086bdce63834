using System.Text;
using Microsoft.Extensions.Caching.Distributed;

namespace StateStore.Hosting;

/// <summary>
/// Keeps saved state in a distributed cache such as Redis, so that the servers of a farm share it. A cache can't compare and swap, so two servers
/// that save one key at the same moment can overwrite each other. The state lasts only as long as the cache keeps its entries.
/// </summary>
public sealed class DistributedCacheStorage : IStateStorage
{
    private const string CopiesKey = "#copies";

    private readonly IDistributedCache _cache;

    /// <summary>Creates the storage.</summary>
    public DistributedCacheStorage(IDistributedCache cache)
    {
        ArgumentNullException.ThrowIfNull(cache);
        _cache = cache;

        // These two give an entry 20 minutes unless told otherwise. To Redis, any expiry would mark it as one to evict.
        var expiresByDefault = cache.GetType().Namespace is "Microsoft.Extensions.Caching.SqlServer" or "Microsoft.Extensions.Caching.Postgres";
        EntryOptions = expiresByDefault ? new() { AbsoluteExpiration = new(9000, 1, 1, 0, 0, 0, TimeSpan.Zero) } : new();
    }

    /// <summary>Goes before each key, to keep it apart from the cache's other entries. The default is <c>statestore:</c>.</summary>
    public string KeyPrefix { get; init; } = "statestore:";

    /// <summary>Sets when saved state expires. By default it doesn't, though a cache that is full may still drop it.</summary>
    public DistributedCacheEntryOptions EntryOptions { get; init; }

    /// <inheritdoc/>
    public Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken = default) => _cache.GetAsync(KeyPrefix + key, cancellationToken);

    /// <inheritdoc/>
    public Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default) =>
        _cache.SetAsync(KeyPrefix + key, data.ToArray(), EntryOptions, cancellationToken);

    /// <inheritdoc/>
    public Task DeleteAsync(string key, CancellationToken cancellationToken = default) => _cache.RemoveAsync(KeyPrefix + key, cancellationToken);

    /// <summary>Moves the data to a key with <c>#damaged-</c> in it. A cache can't be searched, so that key is noted under <c>#copies</c>.</summary>
    /// <returns>The key of the copy.</returns>
    public async Task<string> SetAsideAsync(string key, ReadOnlyMemory<byte> damaged, CancellationToken cancellationToken = default)
    {
        var aside = CopyKeys.ForDamaged(key);
        await WriteAsync(aside, damaged, cancellationToken).ConfigureAwait(false);
        await ChangeCopiesAsync(copies => copies.Append(aside), cancellationToken).ConfigureAwait(false);
        if (await ReadAsync(key, int.MaxValue, cancellationToken).ConfigureAwait(false) is { } present && damaged.Span.SequenceEqual(present))
        {
            await DeleteAsync(key, cancellationToken).ConfigureAwait(false);
        }

        return aside;
    }

    /// <inheritdoc/>
    /// <remarks>It knows only the copies that <see cref="SetAsideAsync"/> has noted.</remarks>
    public async Task<IReadOnlyList<string>> ListCopiesAsync(string? key = null, CancellationToken cancellationToken = default)
    {
        var noted = await ReadAsync(CopiesKey, int.MaxValue, cancellationToken).ConfigureAwait(false) ?? [];
        return CopyKeys.Pick(Encoding.UTF8.GetString(noted).Split('\n').Select(Uri.UnescapeDataString), key);
    }

    /// <inheritdoc/>
    public async Task DeleteCopyAsync(string copy, CancellationToken cancellationToken = default)
    {
        await DeleteAsync(CopyKeys.Check(copy), cancellationToken).ConfigureAwait(false);
        await ChangeCopiesAsync(copies => copies.Where(other => other != copy), cancellationToken).ConfigureAwait(false);
    }

    private async Task ChangeCopiesAsync(Func<IEnumerable<string>, IEnumerable<string>> change, CancellationToken cancellationToken)
    {
        var text = string.Join('\n', change(await ListCopiesAsync(key: null, cancellationToken).ConfigureAwait(false)).Select(Uri.EscapeDataString));
        await (text.Length == 0 ? DeleteAsync(CopiesKey, cancellationToken) : WriteAsync(CopiesKey, Encoding.UTF8.GetBytes(text), cancellationToken)).ConfigureAwait(false);
    }
}
