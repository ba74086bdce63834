using BenchmarkDotNet.Attributes;

namespace StateStore.Benchmarks;

/// <summary>Fill the README's store with one action for each row.</summary>
public class AddBenchmarks
{
    private readonly Probe _probe = new();

    [Params(20_000, 200_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void SetUp() => _probe.Expect(UnderWatchedCount, calls: Rows, last: Rows);

    [Benchmark(Baseline = true)] public void Unwatched() => Fill(new());

    [Benchmark]
    public void UnderWatchedCount()
    {
        var store = new TodoStore();
        _ = store.Watch(s => s.Remaining, _probe.Hear);
        Fill(store);
    }

    private void Fill(TodoStore store)
    {
        for (var i = 0; i < Rows; i++)
        {
            store.Actions.Add("Buy milk");
        }
    }
}
