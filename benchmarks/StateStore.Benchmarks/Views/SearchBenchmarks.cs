using BenchmarkDotNet.Attributes;

namespace StateStore.Benchmarks;

/// <summary>Switch the text that filters a sorted list of 100,000 rows back and forth.</summary>
public class SearchBenchmarks
{
    private readonly Probe _probe = new();
    private TodoStore _store = null!;
    private string[] _texts = [];

    /// <summary>From all rows to two in five, between two overlapping sets of that size, and between two small ones.</summary>
    [Params("Task,1", "1,2", "123,1234")]
    public string Texts { get; set; } = "";

    [GlobalSetup(Target = nameof(View))]
    public void SetUpView() => Watch(store => store.Found.Count + store.Found[0].Due);

    [GlobalSetup(Target = nameof(PlainSelector))]
    public void SetUpPlainSelector() => Watch(store => store.PlainFound.Length + store.PlainFound[0].Due);

    [Benchmark] public void View() => _store.Query = _texts[_store.Query == _texts[0] ? 1 : 0];

    [Benchmark(Baseline = true)] public void PlainSelector() => View();

    private void Watch(Func<TodoStore, int> summary)
    {
        var rows = TodoRecord.Sample(100_000);
        (_store, _texts) = (TodoStore.Of(rows), Texts.Split(','));
        _store.Query = _texts[0];
        _ = _store.Watch(summary, _probe.Hear);
        var found = Array.FindAll(rows, row => row.Title.Contains(_texts[1]));
        _probe.Expect(View, calls: 1, last: found.Length + found.Min(row => row.Due));
    }
}
