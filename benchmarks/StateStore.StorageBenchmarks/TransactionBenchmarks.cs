using BenchmarkDotNet.Attributes;
using Npgsql;
using StackExchange.Redis;
using StateStore.Postgres;
using StateStore.Redis;

namespace StateStore.StorageBenchmarks;

/// <summary>
/// Writers count up, beside a loop that reads a number and swaps it with the client library alone.
/// They are spread over four connections, which stand for four servers.
/// </summary>
public partial class TransactionBenchmarks
{
    private const int Transactions = 200;
    private const int Servers = 4;

    private readonly string _run = $"{Guid.NewGuid():N}";
    private readonly List<IDisposable> _connections = [];
    private readonly List<(Counter Counter, StorePersistence Saving, Func<Task<int>> Bare)> _writers = [];
    private int _counted;

    [Params("Redis", "PostgreSQL")]
    public string Server { get; set; } = "";

    [Params("1 key, 1 writer", "1 key, 4 writers", "100 keys")]
    public string Load { get; set; } = "";

    [GlobalSetup]
    public async Task SetUp()
    {
        var servers = await Task.WhenAll(Enumerable.Range(0, Servers).Select(_ => Server == "Redis" ? ConnectToRedisAsync() : ConnectToPostgresAsync()));
        for (var i = 0; i < Load switch { "100 keys" => 100, "1 key, 4 writers" => 4, _ => 1 }; i++)
        {
            var (key, counter, (storage, count)) = (Load == "100 keys" ? $"{_run}-{i}" : _run, new Counter(), servers[i % Servers]);
            _writers.Add((counter, await counter.PersistAsync(storage, new() { Key = key }), () => count(key)));
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Transactions)]
    public Task BareLoop() => RunAsync(writer => _writers[writer].Bare());

    [Benchmark(OperationsPerInvoke = Transactions)]
    public Task Transact() => RunAsync(writer => _writers[writer].Saving.TransactAsync(() => ++_writers[writer].Counter.Count));

    [GlobalCleanup]
    public async Task CleanUp()
    {
        await Task.WhenAll(_writers.Select(writer => writer.Saving.DisposeAsync().AsTask()));
        _connections.ForEach(connection => connection.Dispose());
    }

    private static string Setting(string name) => Environment.GetEnvironmentVariable(name) ?? throw new InvalidOperationException($"{name} is not set. Run benchmarks/storage.sh.");

    private async Task RunAsync(Func<int, Task<int>> count)
    {
        var lastCounts = await Task.WhenAll(_writers.Select(async (_, writer) =>
        {
            var last = 0;
            for (var i = 0; i < Transactions / _writers.Count; i++)
            {
                last = await count(writer);
            }

            return last;
        }));
        if ((Load == "100 keys" ? lastCounts.Sum() : lastCounts.Max()) != (_counted += Transactions))
        {
            throw new InvalidOperationException("A count was lost or doubled.");
        }
    }

    private async Task<(IStateStorage, Func<string, Task<int>>)> ConnectToRedisAsync()
    {
        const string Swap = "if (redis.call('GET', KEYS[1]) or '0') ~= ARGV[1] then return 0 end redis.call('SET', KEYS[1], ARGV[2]) return 1";
        var connection = await ConnectionMultiplexer.ConnectAsync(Setting("REDIS"));
        _connections.Add(connection);
        return (new RedisStorage(connection), CountAsync);

        async Task<int> CountAsync(string key)
        {
            while (true)
            {
                var count = (int)await connection.GetDatabase().StringGetAsync(key);
                if ((int)await connection.GetDatabase().ScriptEvaluateAsync(Swap, [key], [count, count + 1]) == 1)
                {
                    return count + 1;
                }
            }
        }
    }

    private async Task<(IStateStorage, Func<string, Task<int>>)> ConnectToPostgresAsync()
    {
        var source = NpgsqlDataSource.Create($"{Setting("POSTGRES")};Maximum Pool Size=10");
        _connections.Add(source);
        var storage = new PostgresStorage(source);
        await storage.CreateTableAsync();
        return (storage, CountAsync);

        async Task<int> CountAsync(string key)
        {
            while (true)
            {
                var count = await QueryAsync("SELECT count FROM counts WHERE key = $1", key) ?? 0;
                if (await QueryAsync("INSERT INTO counts VALUES ($1, 1) ON CONFLICT (key) DO UPDATE SET count = $2 + 1 WHERE counts.count = $2 RETURNING count", key, count) is { } counted)
                {
                    return counted;
                }
            }
        }

        async Task<int?> QueryAsync(string sql, params object[] values)
        {
            await using var command = source.CreateCommand(sql);
            command.Parameters.AddRange(Array.ConvertAll(values, value => new NpgsqlParameter { Value = value }));
            return (int?)await command.ExecuteScalarAsync();
        }
    }

    [Store]
    public partial class Counter
    {
        public partial int Count { get; set; }
    }
}
