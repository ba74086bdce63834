using BenchmarkDotNet.Attributes;

namespace StateStore.Benchmarks;

/// <summary>Build a filtered and sorted list that follows 100,000 rows, which nothing has read before.</summary>
[InvocationCount(1)]
public class BuildBenchmarks
{
    private readonly Probe _probe = new();
    private readonly TodoRecord[] _rows = TodoRecord.Sample(100_000);
    private TodoStore _store = null!;
    private MvvmTodo[] _mvvm = [];

    [GlobalSetup]
    public void SetUp()
    {
        foreach (var build in new[] { View, PlainSelector, DynamicDataMutable, DynamicDataRecords })
        {
            NewRows();
            _probe.Expect(build, calls: 1, last: _rows.Where(row => !row.Done).Min(row => row.Due));
        }
    }

    [IterationSetup]
    public void NewRows() => (_store, _mvvm) = (TodoStore.Of(_rows), Array.ConvertAll(_rows, row => new MvvmTodo(row)));

    [Benchmark(Baseline = true)] public void View() => _store.Watch(store => store.Open[0].Due, _probe.Hear, immediately: true);

    [Benchmark] public void PlainSelector() => _store.Watch(store => store.PlainOpen[0].Due, _probe.Hear, immediately: true);

    [Benchmark] public void DynamicDataMutable() => _probe.Hear(Peers.BindOpen(_mvvm)[0].Due);

    [Benchmark] public void DynamicDataRecords() => _probe.Hear(Peers.BindOpen(Peers.CacheOf(_rows, row => row.Id))[0].Due);
}
