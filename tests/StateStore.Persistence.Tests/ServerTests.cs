using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Caching.StackExchangeRedis;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;
using StackExchange.Redis;
using StateStore.Hosting;
using StateStore.Postgres;
using StateStore.Redis;
using StateStore.Writer;

namespace StateStore.Persistence.Tests;

public sealed partial class ServerTests : WritersFixture
{
    [Theory]
    [MemberData(nameof(Backend.Kinds), MemberType = typeof(Backend))]
    public async Task A_save_reaches_stores_on_this_server_and_another_also_after_a_restart(string kind)
    {
        await using var backend = await Backend.StartAsync(kind);
        var (mine, sibling, remote, storage) = (new Tally(), new Tally(), new Tally(), backend.Open());
        await using var saving = await mine.PersistAsync(storage, Options);
        await using var second = await sibling.PersistAsync(storage, Options);
        await using var third = await remote.PersistAsync(backend.Open(), Options);

        await saving.TransactAsync(() => mine.Count = 1);
        await mine.UntilAsync(() => (sibling.Count, remote.Count) == (1, 1));

        await backend.CrashServerAsync();
        await backend.StartServerAsync();
        await backend.Open(watch: false).WriteAsync(Options.Key, """{"state":{"count":2}}"""u8.ToArray());
        await mine.UntilAsync(() => (mine.Count, sibling.Count, remote.Count) == (2, 2, 2));
    }

    [Theory]
    [InlineData("redis")]
    [InlineData("postgres")]
    public async Task A_transaction_whose_answer_the_network_drops_is_applied_once(string kind)
    {
        await using var backend = await Backend.StartAsync(kind);
        using var network = new AnswerDropper(backend.Port);
        var (tally, runs) = (new Tally(), 0);
        await using var saving = await tally.PersistAsync(backend.Open(watch: false, backend.AddressOf(network.Port)), Options);

        network.DropAnswerTo("$writes"u8);
        await saving.TransactAsync(() => (runs++, tally.Count++));
        await saving.ReloadAsync();

        Assert.Equal((1, 1, 1), (network.Dropped, runs, tally.Count));
    }

    [Theory]
    [InlineData("cache", false)]
    [InlineData("cache", true)]
    [InlineData("files", false)]
    [InlineData("redis", true)]
    [InlineData("postgres", false)]
    public async Task A_hundred_simultaneous_requests_of_one_user_all_reach_the_cart(string kind, bool counts)
    {
        await using var backend = await Backend.StartAsync(kind == "cache" ? "files" : kind);
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        builder.Services.AddDistributedMemoryCache().AddSingleton<IStateStorage>(services => kind == "cache" ? ActivatorUtilities.CreateInstance<DistributedCacheStorage>(services) : backend.Open());
        builder.Services.AddStore<CartStore>(store => store.PersistPerUser(new PersistOptions { Key = "cart" }, _ => "ada"));
        await using var app = builder.Build();
        app.MapPost("/", async (HttpContext context) =>
        {
            var cart = context.RequestServices.GetRequiredService<CartStore>();
            if (counts)
            {
                await AddToCart(cart, "tea");
                return;
            }

            await cart.InitializeAsync();
            cart.Items.Add("tea");
            await cart.GetPersistence()!.FlushAsync();
        });
        await app.StartAsync();
        using var client = new HttpClient();

        var answers = await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => client.PostAsync(app.Urls.Single(), content: null)));

        await using var request = app.Services.CreateAsyncScope();
        var saved = request.ServiceProvider.GetRequiredService<CartStore>();
        await saved.InitializeAsync();
        Assert.Equal((100, 100, counts ? 250m : 0), (answers.Count(answer => answer.IsSuccessStatusCode), saved.Items.Count, saved.Total));
    }

    [Fact]
    public async Task Redis_takes_over_what_a_distributed_cache_saved_and_the_cache_still_reads_it()
    {
        await using var backend = await Backend.StartAsync("redis");
        using var cache = new RedisCache(new RedisCacheOptions { Configuration = backend.Address, InstanceName = "shop:" });
        await using var connection = await ConnectionMultiplexer.ConnectAsync(backend.Address);
        var (old, upgraded) = (NewBoard(), NewBoard());
        var before = await old.PersistAsync(new DistributedCacheStorage(cache) { EntryOptions = new() { SlidingExpiration = TimeSpan.FromHours(1) } }, Options);
        await before.TransactAsync(() => old.Items.Add("old"));

        await using var after = await upgraded.PersistAsync(new RedisStorage(connection) { KeyPrefix = "shop:statestore:" }, Options);
        await after.TransactAsync(() => upgraded.Items.Add("new"));
        await before.ReloadAsync();

        Assert.Equal(["old", "new"], old.Items);
        Assert.Null(await connection.GetDatabase().KeyTimeToLiveAsync("shop:statestore:board"));
    }

    [Fact]
    public async Task Redis_heeds_the_database_the_expiry_and_the_channel_prefix()
    {
        await using var backend = await Backend.StartAsync("redis");
        await using var connection = await ConnectionMultiplexer.ConnectAsync($"{backend.Address},channelPrefix=shop:");
        var (mine, theirs) = (NewBoard(), NewBoard());
        await using var saving = await mine.PersistAsync(Open(), Options);
        await using var other = await theirs.PersistAsync(Open(), Options);

        for (var count = 1; count <= 3; count++)
        {
            await saving.TransactAsync(() => mine.Count++);
            await theirs.UntilAsync(() => theirs.Count == count);
        }

        Assert.InRange((await connection.GetDatabase(3).KeyTimeToLiveAsync("statestore:board"))!.Value, TimeSpan.FromHours(23), TimeSpan.FromDays(1));

        RedisStorage Open() => new(connection) { Database = 3, Expiry = TimeSpan.FromDays(1) };
    }

    [Theory]
    [InlineData("redis")]
    [InlineData("postgres")]
    public async Task Copies_that_the_first_release_made_are_listed_and_keys_that_would_be_mistaken_are_refused(string kind)
    {
        await using var backend = await Backend.StartAsync(kind);
        var (storage, copy) = (backend.Open(), $"cart#replaced-{Guid.NewGuid():N}");
        await storage.WriteAsync(copy, "{}"u8.ToArray());

        Assert.Equal([copy], await storage.ListCopiesAsync("cart"));
        await Assert.ThrowsAsync<ArgumentException>(() => storage.WriteAsync("half \uD83D", "{}"u8.ToArray()));
        await Assert.ThrowsAsync<ArgumentException>(() => storage.ReadAsync("zero \0", 10));
    }

    [Fact]
    public async Task A_table_of_any_name_is_created_by_many_at_once_and_its_absence_is_explained()
    {
        await using var backend = await Backend.StartAsync("postgres");
        await using var source = NpgsqlDataSource.Create(backend.Address);
        var storage = new PostgresStorage(source) { Schema = "public", Table = "My \"state\"; DROP TABLE statestore; -- $1" };

        var error = await Assert.ThrowsAsync<PersistenceException>(() => NewBoard().PersistAsync(storage, Options));
        await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => storage.CreateTableAsync()));
        await storage.WriteAsync("key", "1"u8.ToArray());

        Assert.Contains("CreateTableAsync", error.Message, StringComparison.Ordinal);
        Assert.Equal("1"u8.ToArray(), await storage.ReadAsync("key", 10));
        Assert.Null(await new PostgresStorage(source).ReadAsync("key", 10));
        Assert.Throws<ArgumentException>(() => new PostgresStorage(source) { Table = new('é', 32) });
    }

    [Theory]
    [InlineData("redis")]
    [InlineData("postgres")]
    public async Task The_manuals_set_up_saves_a_store(string kind)
    {
        await using var backend = await Backend.StartAsync(kind);
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.Services.AddStore<Tally>(ServiceLifetime.Singleton, store => store.Persist(Options));
        using var app = await (kind == "redis" ? WithRedisAsync(builder, backend.Address) : WithPostgresAsync(builder, backend.Address));

        await app.StartAsync();
        app.Services.GetRequiredService<Tally>().Count = 7;
        await app.StopAsync();

        Assert.Contains("\"count\":7", System.Text.Encoding.UTF8.GetString((await backend.Open().ReadAsync(Options.Key, 1000))!), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_manuals_move_to_postgres_keeps_what_is_already_there()
    {
        await using var backend = await Backend.StartAsync("postgres");
        var (cache, postgres) = (new FakeStorage { Items = { ["a"] = "1"u8.ToArray(), ["b"] = "1"u8.ToArray() } }, backend.Open());
        await postgres.WriteAsync("b", "2"u8.ToArray());

        await MoveAsync(cache, postgres, ["a", "b", "c"]);

        Assert.Equal("12"u8.ToArray(), (byte[])[.. (await postgres.ReadAsync("a", 10))!, .. (await postgres.ReadAsync("b", 10))!]);
    }

    internal static async Task MoveAsync(IStateStorage cache, ICompareAndSwapStorage postgres, string[] keys)
    {
        // <snippet move-storage>
        foreach (var key in keys)       // such as "cart:user=ada"
        {
            if (await cache.ReadAsync(key, int.MaxValue) is { } data)
            {
                await postgres.TrySwapAsync(key, expected: null, data);     // a key that is already there stays
            }
        }
        // </snippet>
    }

    // <snippet add-to-cart>
    private static async Task AddToCart(CartStore cart, string product)
    {
        await cart.InitializeAsync();                  // waits for the load
        if (cart.GetPersistence() is { } saving)       // null if nobody is signed in
        {
            await saving.TransactAsync(() => cart.Actions.Add(product));    // the total counts the user's other requests too
        }
    }
    // </snippet>

    private static async Task<IHost> WithRedisAsync(HostApplicationBuilder builder, string configuration)
    {
        // <snippet redis>
        var connection = await ConnectionMultiplexer.ConnectAsync(configuration);
        builder.Services.AddSingleton<IConnectionMultiplexer>(_ => connection);
        builder.Services.AddSingleton<IStateStorage, RedisStorage>();
        // </snippet>
        return builder.Build();
    }

    private static async Task<IHost> WithPostgresAsync(HostApplicationBuilder builder, string connectionString)
    {
        // <snippet postgres>
        builder.Services.AddSingleton(_ => NpgsqlDataSource.Create(connectionString));
        builder.Services.AddSingleton<IStateStorage, PostgresStorage>();

        var app = builder.Build();
        await new PostgresStorage(app.Services.GetRequiredService<NpgsqlDataSource>()).CreateTableAsync();
        // </snippet>
        return app;
    }

    [Store]
    private sealed partial class CartStore
    {
        public partial StoreList<string> Items { get; } = [];

        public partial decimal Total { get; private set; }

        [Action]
        private void Add(string product)
        {
            Items.Add(product);
            Total += 2.50m;
        }
    }
}
