using Npgsql;
using StackExchange.Redis;
using StateStore.Postgres;
using StateStore.Redis;

namespace StateStore.Writer;

public static class Storages
{
    public static (ICompareAndSwapStorage Storage, IDisposable? Connection) Open(string kind, string address, bool watch)
    {
        switch (kind)
        {
            case "redis":
                var options = ConfigurationOptions.Parse(address);
                (options.AbortOnConnectFail, options.ReconnectRetryPolicy, options.AsyncTimeout) = (false, new LinearRetry(200), 30_000);
                var connection = ConnectionMultiplexer.Connect(options);
                return (new RedisStorage(connection) { WatchForChanges = watch }, connection);
            case "postgres":
                var source = NpgsqlDataSource.Create(address);
                return (new PostgresStorage(source) { WatchForChanges = watch }, source);
            default:
                return (new FileStorage(address) { WatchForChanges = watch }, null);
        }
    }
}
