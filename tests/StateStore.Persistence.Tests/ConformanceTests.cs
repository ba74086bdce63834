using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.Caching.Memory;
using StateStore.Conformance;
using StateStore.Hosting;

namespace StateStore.Persistence.Tests;

// The browser's storages pass the same checks in StateStore.Browser.Tests.
public sealed class ConformanceTests
{
    [Theory]
    [MemberData(nameof(Backend.Kinds), MemberType = typeof(Backend))]
    public async Task Each_storage_that_can_swap_conforms(string kind)
    {
        await using var backend = await Backend.StartAsync(kind);

        await AssertConformsAsync(backend.Open(), backend.Open(), watches: true);
    }

    [Fact]
    public Task A_distributed_cache_conforms()
    {
        var cache = new MemoryDistributedCache(Microsoft.Extensions.Options.Options.Create(new MemoryDistributedCacheOptions()));

        return AssertConformsAsync(new DistributedCacheStorage(cache), new DistributedCacheStorage(cache), watches: false);
    }

    private static Task AssertConformsAsync(IStateStorage first, IStateStorage second, bool watches) =>
        Assert.AllAsync(New(first, second, watches).Checks.Keys.ToList(), name => New(first, second, watches).Checks[name]());

    private static StorageConformance New(IStateStorage first, IStateStorage second, bool watches) => new(first, second, watches);
}
