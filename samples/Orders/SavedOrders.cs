using Npgsql;
using StackExchange.Redis;
using StateStore;
using StateStore.Postgres;
using StateStore.Redis;

namespace Orders;

/// <summary>Where the server keeps the orders. Hosts that are given the same place share them.</summary>
internal static class SavedOrders
{
    public static PersistOptions Options { get; } = new() { Key = "orders", Debounce = TimeSpan.FromMilliseconds(50) };

    /// <summary>The settings <c>Postgres</c> and <c>Redis</c> take a connection string, and <c>Folder</c> a path. With none, it is a folder beside the program.</summary>
    public static async Task<IStateStorage> OpenAsync(IConfiguration settings)
    {
        if (settings["Postgres"] is { } postgres)
        {
            var storage = new PostgresStorage(NpgsqlDataSource.Create(postgres));
            await storage.CreateTableAsync();
            return storage;
        }

        return settings["Redis"] is { } redis
            ? new RedisStorage(await ConnectionMultiplexer.ConnectAsync(redis))
            : new FileStorage(settings["Folder"] ?? Path.Combine(AppContext.BaseDirectory, "saved")) { WatchForChanges = true };
    }
}
