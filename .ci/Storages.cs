using Npgsql;
using StackExchange.Redis;
using StateStore;
using StateStore.Postgres;
using StateStore.Redis;

await using var connection = await ConnectionMultiplexer.ConnectAsync(Environment.GetEnvironmentVariable("REDIS")!);
await using var source = new NpgsqlSlimDataSourceBuilder(Environment.GetEnvironmentVariable("POSTGRES")).Build();
await new PostgresStorage(source).CreateTableAsync();
await ShareAsync(new RedisStorage(connection), new RedisStorage(connection));
await ShareAsync(new PostgresStorage(source), new PostgresStorage(source));

// The first basket hears of the second one's changes through the server.
static async Task ShareAsync(IStateStorage first, IStateStorage second)
{
    var (mine, theirs, isComplete) = (new Basket(), new Basket(), new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
    await using var saving = await mine.PersistAsync(first, new() { Key = "basket" });
    await using var other = await theirs.PersistAsync(second, new() { Key = "basket" });
    using var watch = mine.Watch(basket => basket.Count, count => _ = count == 2 && isComplete.TrySetResult());

    mine.Items.Add("tea");
    theirs.Items.Add("jam");
    await saving.TransactAsync(() => mine.Count++);
    await other.TransactAsync(() => theirs.Count++);

    await isComplete.Task.WaitAsync(TimeSpan.FromMinutes(1));
    Console.WriteLine($"{first.GetType().Name}: {mine.Count}, {string.Join(' ', mine.Items)}");
}

[Store]
internal sealed partial class Basket
{
    public partial StoreList<string> Items { get; } = [];

    public partial int Count { get; set; }
}
