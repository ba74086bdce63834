using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.Caching.Memory;

#pragma warning disable IDE0130 // The storage knows the real one by its namespace.
namespace Microsoft.Extensions.Caching.SqlServer;

/// <summary>Stands in for the real one, and only remembers how an entry was to expire.</summary>
internal sealed class SqlServerCache() : MemoryDistributedCache(Options.Options.Create(new MemoryDistributedCacheOptions())), IDistributedCache
{
    public DistributedCacheEntryOptions? LastOptions { get; private set; }

    Task IDistributedCache.SetAsync(string key, byte[] value, DistributedCacheEntryOptions options, CancellationToken token) => SetAsync(key, value, LastOptions = options, token);
}
