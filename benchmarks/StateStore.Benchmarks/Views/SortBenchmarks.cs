using System.Collections.Specialized;
using BenchmarkDotNet.Attributes;
using DynamicData;

namespace StateStore.Benchmarks;

/// <summary>Give a random row a random sort key, under a filtered and sorted list.</summary>
public class SortBenchmarks
{
    private readonly Probe _probe = new();
    private readonly Random _random = new(2);
    private TodoStore _store = null!;
    private MvvmTodo[] _mvvm = [];
    private TodoRecord[] _records = [];
    private SourceCache<TodoRecord, int> _cache = null!;

    [Params(10, 100, 1_000, 10_000, 100_000, 1_000_000)]
    public int Rows { get; set; }

    [GlobalSetup(Target = nameof(View))]
    public void SetUpView() => Watch(store => store.Open[0].Due);

    [GlobalSetup(Target = nameof(PlainSelector))]
    public void SetUpPlainSelector() => Watch(store => store.PlainOpen[0].Due);

    [GlobalSetup(Target = nameof(BoundView))]
    public void SetUpBoundView()
    {
        _store = TodoStore.Of(TodoRecord.Sample(Rows));
        ExpectMoveToFront(_store.Open, () => _store.Todos[0].Due = 0, events: 1);
    }

    [GlobalSetup(Target = nameof(DynamicDataRecords))]
    public void SetUpRecords()
    {
        _cache = Peers.CacheOf(_records = TodoRecord.Sample(Rows), row => row.Id);
        ExpectMoveToFront(Peers.BindOpen(_cache), () => _cache.AddOrUpdate(_records[0] with { Due = 0 }), events: 2);
    }

    [GlobalSetup(Target = nameof(DynamicDataMutable))]
    public void SetUpMutable()
    {
        _mvvm = Array.ConvertAll(TodoRecord.Sample(Rows), row => new MvvmTodo(row));
        ExpectMoveToFront(Peers.BindOpen(_mvvm), () => _mvvm[0].Due = 0, events: 1);
    }

    [Benchmark(Baseline = true)] public void View() => _store.Todos[NextRow()].Due = NextDue();

    [Benchmark] public void BoundView() => View();

    [Benchmark] public void PlainSelector() => View();

    [Benchmark] public void DynamicDataRecords() => _cache.AddOrUpdate(_records[NextRow()] with { Due = NextDue() });

    [Benchmark] public void DynamicDataMutable() => _mvvm[NextRow()].Due = NextDue();

    // Always one that passes the filter.
    private int NextRow() => _random.Next(Rows) & ~1;

    private int NextDue() => _random.Next(1, int.MaxValue);

    private void Watch(Func<TodoStore, int> firstDue)
    {
        _store = TodoStore.Of(TodoRecord.Sample(Rows));
        _ = _store.Watch(firstDue, _probe.Hear);
        _probe.Expect(() => _store.Todos[0].Due = 0, calls: 1, last: 0);
    }

    private void ExpectMoveToFront(INotifyCollectionChanged list, Action move, int events)
    {
        list.CollectionChanged += (_, change) => _probe.Hear(change.NewStartingIndex);
        _probe.Expect(move, events, last: 0);
    }
}
