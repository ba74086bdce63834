using StateStore.Hosting.Tests;
using StateStore.Postgres;
using StateStore.Writer;

namespace StateStore.Persistence.Tests;

/// <summary>A real place to save: a folder, a Redis server or a PostgreSQL server.</summary>
internal sealed class Backend : IAsyncDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly List<IDisposable> _connections = [];
    private readonly RedisServer? _redis;
    private readonly PostgresServer? _postgres;

    private Backend(string kind) => (Kind, _redis, _postgres) = (kind, kind == "redis" ? new(_folder.Path) : null, kind == "postgres" ? new() : null);

    public static TheoryData<string> Kinds => ["files", "redis", "postgres"];

    public string Kind { get; }

    public int Port => _redis?.Port ?? _postgres!.Port;

    public string Address => Kind == "files" ? _folder.Path : AddressOf(Port);

    public static async Task<Backend> StartAsync(string kind)
    {
        var backend = new Backend(kind);
        try
        {
            await backend.StartServerAsync();
            await ((backend.Open() as PostgresStorage)?.CreateTableAsync() ?? Task.CompletedTask);
            return backend;
        }
        catch
        {
            await backend.DisposeAsync();
            throw;
        }
    }

    public string AddressOf(int port) => _redis is null ? PostgresServer.ConnectionStringFor(port) : $"127.0.0.1:{port}";

    /// <summary>A storage with a connection of its own, as another server would have.</summary>
    public ICompareAndSwapStorage Open(bool watch = true, string? address = null)
    {
        var (storage, connection) = Storages.Open(Kind, address ?? Address, watch);
        _connections.AddRange(connection is null ? [] : [connection]);
        return storage;
    }

    public Task StartServerAsync() => _redis?.StartAsync() ?? _postgres?.StartAsync() ?? Task.CompletedTask;

    public Task CrashServerAsync()
    {
        _redis?.Stop();
        return _postgres?.StopAsync() ?? Task.CompletedTask;
    }

    public async ValueTask DisposeAsync()
    {
        _connections.ForEach(connection => connection.Dispose());
        await CrashServerAsync();
        await (_postgres?.DisposeAsync() ?? default);
        _folder.Dispose();
    }
}
