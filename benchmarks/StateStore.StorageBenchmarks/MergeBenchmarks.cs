using BenchmarkDotNet.Attributes;

namespace StateStore.StorageBenchmarks;

/// <summary>A save that meets another writer's edit of another row. Two writers take turns, so that every save has to merge.</summary>
public class MergeBenchmarks
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();
    private readonly List<(SaveBenchmarks.Table Table, StorePersistence Saving)> _writers = [];
    private int _saves;

    [Params(1_000, 100_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public async Task SetUp()
    {
        while (_writers.Count < 2)
        {
            var table = new SaveBenchmarks.Table();
            _writers.Add((table, await table.PersistAsync(new FileStorage(_folder.FullName), new() { Key = "table", Debounce = TimeSpan.FromHours(1) })));
            table.Rows.AddRange(Enumerable.Range(0, Rows - table.Rows.Count).Select(id => new SaveBenchmarks.Row { Id = id, Title = $"Row number {id}" }));
            await _writers[^1].Saving.FlushAsync();
        }
    }

    [Benchmark]
    public Task MergeAndSave()
    {
        var (table, saving) = _writers[++_saves % 2];
        table.Rows[_saves % 2 * (Rows / 2)].Price++;
        return saving.FlushAsync();
    }

    [GlobalCleanup]
    public void Check()
    {
        _folder.Delete(recursive: true);
        if (_writers[_saves % 2].Table.Rows.Sum(row => row.Price) != _saves)
        {
            throw new InvalidOperationException("An edit was lost.");
        }
    }
}
