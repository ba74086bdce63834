using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace StateStore.Hosting.Tests;

public sealed class RedisTests : IDisposable
{
    private readonly RedisServer _redis = new();
    private readonly RecordingLogger _log = new();

    public void Dispose()
    {
        _redis.Dispose();
        _log.Dispose();
    }

    [Fact]
    public async Task What_one_host_saves_as_it_stops_another_loads_as_it_starts()
    {
        await _redis.StartAsync();
        using var first = await StartHostAsync();

        CounterOf(first).Count = 42;
        await first.StopAsync();

        using var second = await StartHostAsync();
        Assert.Equal(42, CounterOf(second).Count);
    }

    [Fact]
    public async Task Changes_made_while_redis_is_away_are_saved_when_it_returns()
    {
        await _redis.StartAsync();
        using var first = await StartHostAsync();
        var counter = CounterOf(first);
        var saving = counter.GetPersistence()!;

        _redis.Stop();
        counter.Count = 42;
        await WaitUntilAsync(counter, () => saving.LastError is not null);
        await _redis.StartAsync();
        await WaitUntilAsync(counter, () => !saving.HasUnsavedChanges);

        using var second = await StartHostAsync();
        Assert.Equal((42, null), (CounterOf(second).Count, saving.LastError));
        Assert.Contains(_log.Errors, entry => entry.Error is PersistenceException { Failure: PersistenceFailure.Storage });
    }

    private static Counter CounterOf(IHost host) => host.Services.GetRequiredService<Counter>();

    private static async Task WaitUntilAsync(IStore store, Func<bool> condition)
    {
        var isMet = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var watch = store.GetScope().Watch(condition, met => _ = met && isMet.TrySetResult(), immediately: true);
        await isMet.Task.WaitAsync(TimeSpan.FromMinutes(2));
    }

    private async Task<IHost> StartHostAsync()
    {
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.Logging.AddProvider(_log);
        builder.Services
            .AddStackExchangeRedisCache(redis => redis.Configuration = _redis.Address)
            .AddSingleton<IStateStorage, DistributedCacheStorage>()
            .AddStore<Counter>(ServiceLifetime.Singleton, store => store.Persist(new() { Key = "count" }));
        var host = builder.Build();
        await host.StartAsync();
        return host;
    }
}
