using BenchmarkDotNet.Attributes;

namespace StateStore.StorageBenchmarks;

/// <summary>One edit in 100,000 rows, saved to a file with no other writer. It uses only what the first release has, so that it builds on that too.</summary>
public partial class SaveBenchmarks
{
    private static readonly PersistOptions Options = new() { Key = "table", Debounce = TimeSpan.FromHours(1) };

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();
    private readonly Table _table = new();
    private StorePersistence _saving = null!;

    [GlobalSetup]
    public async Task SetUp()
    {
        _saving = await _table.PersistAsync(new FileStorage(_folder.FullName), Options);
        _table.Rows.AddRange(Enumerable.Range(0, 100_000).Select(id => new Row { Id = id, Title = $"Row number {id}", Done = id % 3 == 0, Price = id / 100m }));
        await _saving.FlushAsync();
    }

    [Benchmark]
    public Task Save()
    {
        _table.Rows[50_000].Price++;
        return _saving.FlushAsync();
    }

    [Benchmark]
    public async Task<Table> Load()
    {
        var table = new Table();
        await using var saving = await table.PersistAsync(new FileStorage(_folder.FullName), Options);
        return table;
    }

    [GlobalCleanup]
    public async Task Check()
    {
        var isSaved = (await Load()).ToJson() == _table.ToJson();
        await _saving.DisposeAsync();
        _folder.Delete(recursive: true);
        if (!isSaved)
        {
            throw new InvalidOperationException("The file doesn't hold the table.");
        }
    }

    [Store]
    public partial class Row
    {
        public partial int Id { get; set; }
        public partial string Title { get; set; } = "";
        public partial bool Done { get; set; }
        public partial decimal Price { get; set; }
    }

    [Store]
    public partial class Table
    {
        public partial StoreList<Row> Rows { get; } = [];
    }
}
