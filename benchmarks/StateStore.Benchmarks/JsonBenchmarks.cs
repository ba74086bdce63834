using System.Text.Json;
using System.Text.Json.Serialization;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;

namespace StateStore.Benchmarks;

/// <summary>Save and load a table as a string, beside source-generated System.Text.Json on plain classes.</summary>
[CategoriesColumn]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory, BenchmarkLogicalGroupRule.ByParams)]
public partial class JsonBenchmarks
{
    private readonly StoreScope _scope = new();
    private Table _table = new();
    private PlainTable _plain = new();
    private string _json = "";

    [Params(10_000, 100_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        _plain = new() { Rows = [.. Enumerable.Range(0, Rows).Select(id => new PlainRow { Id = id, Title = $"Row number {id}", Done = id % 3 == 0, Price = id / 100m })] };
        _json = SavePlain();
        _table = LoadStore();
        if (SaveStore() != _json)
        {
            throw new InvalidOperationException("The store and the plain classes gave different JSON.");
        }
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Save")] public string SavePlain() => JsonSerializer.Serialize(_plain, PlainJson.Default.PlainTable);

    [Benchmark, BenchmarkCategory("Save")] public string SaveStore() => _table.ToJson();

    [Benchmark(Baseline = true), BenchmarkCategory("Load")] public PlainTable? LoadPlain() => JsonSerializer.Deserialize(_json, PlainJson.Default.PlainTable);

    [Benchmark, BenchmarkCategory("Load")]
    public Table LoadStore()
    {
        var table = _scope.Batch(() => new Table());
        table.LoadJson(_json);
        return table;
    }

    /// <summary>Every row is matched with a present one and compared.</summary>
    [Benchmark, BenchmarkCategory("Load")] public void LoadOverRows() => _table.LoadJson(_json);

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

    public class PlainRow
    {
        public int Id { get; set; }
        public string Title { get; set; } = "";
        public bool Done { get; set; }
        public decimal Price { get; set; }
    }

    public class PlainTable
    {
        public List<PlainRow> Rows { get; set; } = [];
    }

    [JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
    [JsonSerializable(typeof(PlainTable))]
    private sealed partial class PlainJson : JsonSerializerContext;
}
