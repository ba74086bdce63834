using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Time.Testing;

namespace StateStore.Hosting.Tests;

// The clock never moves, so nothing here is saved by debouncing.
public sealed class PersistenceTests
{
    private static readonly PersistOptions Counting = new() { Key = "count" };

    private readonly MemoryDistributedCache _cache = new(Options.Create(new MemoryDistributedCacheOptions()));

    [Fact]
    public async Task Only_a_cache_that_expires_entries_by_default_is_told_to_keep_them()
    {
        var cache = new Microsoft.Extensions.Caching.SqlServer.SqlServerCache();

        await new DistributedCacheStorage(cache).WriteAsync("count", "{}"u8.ToArray());

        Assert.Equal(9000, cache.LastOptions?.AbsoluteExpiration?.Year);
        Assert.Null(new DistributedCacheStorage(_cache).EntryOptions.AbsoluteExpiration);
    }

    [Fact]
    public async Task Each_user_gets_their_own_state_back_in_a_later_scope()
    {
        await using var provider = Build(services => services.AddStore<Counter>(store => store.PersistPerUser(Counting, UserOf)));

        int[] counts = [await VisitAsync(provider, "ada"), await VisitAsync(provider, "Ada"), await VisitAsync(provider, "ada")];

        Assert.Equal([1, 1, 2], counts);
        Assert.NotNull(_cache.Get("statestore:count:user=ada"));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData(" ")]
    public async Task A_scope_with_no_user_neither_loads_nor_saves(string? user)
    {
        const string Shared = """{"format":1,"version":1,"state":{"count":40}}""";
        _cache.SetString("statestore:count", Shared);
        await using var provider = Build(services => services.AddStore<Counter>(store => store.PersistPerUser(Counting, UserOf)));

        int[] counts = [await VisitAsync(provider, user), await VisitAsync(provider, user)];

        Assert.Equal([1, 1], counts);
        Assert.Equal(Shared, _cache.GetString("statestore:count"));
    }

    [Fact]
    public async Task Initializing_waits_for_a_user_who_is_found_later()
    {
        _cache.SetString("statestore:count:user=ada", """{"format":1,"version":1,"state":{"count":40}}""");
        var user = new TaskCompletionSource<string?>();
        await using var provider = Build(services => services.AddStore<Counter>(store => store.PersistPerUser(Counting, _ => user.Task)));

        var visit = VisitAsync(provider, user: null);
        Assert.False(visit.IsCompleted);
        user.SetResult("ada");

        Assert.Equal(41, await visit);
    }

    [Fact]
    public async Task A_failure_to_find_the_user_is_an_error()
    {
        await using var provider = Build(services => services.AddStore<Counter>(store => store.PersistPerUser(Counting, _ => throw new IOException("No session."))));

        var error = await Assert.ThrowsAsync<PersistenceException>(() => VisitAsync(provider, "ada"));

        Assert.Contains("No session.", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Service_keys_and_users_cannot_spell_each_others_storage_keys()
    {
        using var provider = Build(services => services.AddKeyedStore<Counter>(KeyedService.AnyKey, configure: store => store.PersistPerUser(Counting, UserOf)));

        Assert.Equal([1, 1, 2], new[] { Visit("a", "b:user=c"), Visit("a:user=b", "c"), Visit("a", "b:user=c") });

        int Visit(string key, string user)
        {
            using var scope = provider.CreateScope();
            scope.Get<Visitor>().Name = user;
            return ++scope.ServiceProvider.GetRequiredKeyedService<Counter>(key).Count;
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Disposing_a_scope_waits_for_the_last_save_before_it_disposes_the_storage(bool isAsync)
    {
        await using var provider = Build(services => services.AddScoped<IStateStorage, SlowStorage>().AddStore<Counter>(store => store.Persist(Counting)));
        var scope = provider.CreateAsyncScope();
        scope.Get<Counter>().Count++;
        var storage = (SlowStorage)scope.Get<IStateStorage>();

        var disposing = isAsync ? scope.DisposeAsync().AsTask() : Task.Run(scope.Dispose);
        await storage.WriteStarted.Task;
        storage.WriteResult.SetResult();
        await disposing;

        Assert.Equal(["written", "disposed"], storage.Events);
    }

    [Fact]
    public async Task A_failed_last_save_is_logged_and_disposal_goes_on()
    {
        using var log = new RecordingLogger();
        await using var provider = Build(services => services
            .AddLogging(logging => logging.AddProvider(log))
            .AddScoped<IStateStorage, SlowStorage>()
            .AddStore<Counter>(store => store.Persist(Counting)));
        var scope = provider.CreateAsyncScope();
        scope.Get<Counter>().Count++;
        var storage = (SlowStorage)scope.Get<IStateStorage>();
        storage.WriteResult.SetException(new IOException());

        await scope.DisposeAsync();

        Assert.IsType<PersistenceException>(Assert.Single(log.Errors).Error);
        Assert.Equal(["disposed"], storage.Events);
    }

    [Fact]
    public async Task A_scope_can_be_disposed_inside_an_action_of_its_own_store()
    {
        await using var provider = Build(services => services.AddStore<Counter>(store => store.Persist(Counting)));
        var scope = provider.CreateScope();
        var counter = scope.Get<Counter>();
        var saving = counter.GetPersistence()!;
        counter.Count++;

        counter.Actions.Run(scope.Dispose);
        await saving.DisposeAsync();

        Assert.NotNull(_cache.Get("statestore:count"));
    }

    [Fact]
    public async Task A_host_loads_singletons_as_it_starts_and_saves_open_scopes_as_it_stops()
    {
        _cache.SetString("statestore:settings", """{"format":1,"version":1,"state":{"theme":"dark"}}""");
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        AddStorage(builder.Services)
            .AddStore<Settings>(ServiceLifetime.Singleton, store => store.Persist(new() { Key = "settings" }))
            .AddStore<Counter>(store => store.Persist(Counting));
        using var host = builder.Build();

        await host.StartAsync();
        Assert.Equal("dark", Assert.IsType<Settings>(Assert.Single(host.Services.GetStoreScope().Stores).Store).Theme);
        using var circuit = host.Services.CreateScope();
        circuit.Get<Counter>().Count = 7;
        await host.StopAsync();

        Assert.StartsWith("""{"format":1,"version":1,"state":{"count":7},""", _cache.GetString("statestore:count"));
    }

    [Fact]
    public void Setups_that_would_share_or_lose_state_are_errors()
    {
        var services = new ServiceCollection();
        using var noStorage = Container.Build(services => services.AddStore<Counter>(ServiceLifetime.Singleton, store => store.Persist(Counting)));

        Assert.Throws<InvalidOperationException>(() => services.AddStore<Counter>(ServiceLifetime.Singleton, store => store.PersistPerUser(Counting, UserOf)));
        Assert.Throws<InvalidOperationException>(() => services.AddStore<Counter>(ServiceLifetime.Transient, store => store.Persist(Counting)));
        Assert.Contains("IStateStorage", Assert.Throws<InvalidOperationException>(noStorage.GetService<Counter>).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_cache_storage_touches_only_keys_with_its_prefix()
    {
        var storage = new DistributedCacheStorage(_cache) { KeyPrefix = "app:" };
        _cache.SetString("cart", "another's");

        await storage.WriteAsync("cart", new byte[] { 1 });
        Assert.Equal([1], _cache.Get("app:cart"));
        await storage.DeleteAsync("cart");

        Assert.Null(await storage.ReadAsync("cart", maxLength: 100));
        Assert.Equal("another's", _cache.GetString("cart"));
    }

    private static string? UserOf(IServiceProvider services) => services.GetRequiredService<Visitor>().Name;

    private static async Task<int> VisitAsync(ServiceProvider provider, string? user)
    {
        await using var scope = provider.CreateAsyncScope();
        scope.Get<Visitor>().Name = user;
        await scope.Get<StoreScope>().InitializeAsync();
        return ++scope.Get<Counter>().Count;
    }

    private ServiceProvider Build(Action<IServiceCollection> configure) => Container.Build(services => configure(AddStorage(services)));

    private IServiceCollection AddStorage(IServiceCollection services) => services
        .AddSingleton<TimeProvider>(new FakeTimeProvider())
        .AddSingleton<IDistributedCache>(_cache)
        .AddSingleton<IStateStorage, DistributedCacheStorage>()
        .AddScoped<Visitor>();

    public sealed class Visitor
    {
        public string? Name { get; set; }
    }

    public sealed class SlowStorage : IStateStorage, IDisposable
    {
        public TaskCompletionSource WriteStarted { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource WriteResult { get; } = new();

        public List<string> Events { get; } = [];

        public Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken) => Task.FromResult<byte[]?>(null);

        public async Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken)
        {
            WriteStarted.SetResult();
            await WriteResult.Task.ConfigureAwait(false);
            Events.Add("written");
        }

        public Task DeleteAsync(string key, CancellationToken cancellationToken) => throw new NotSupportedException();

        public void Dispose() => Events.Add("disposed");
    }
}
