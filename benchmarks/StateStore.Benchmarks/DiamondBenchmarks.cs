using BenchmarkDotNet.Attributes;
using R3;

namespace StateStore.Benchmarks;

/// <summary>One source, five selectors, their sum, and one watcher.</summary>
public class DiamondBenchmarks
{
    private readonly Probe _probe = new();
    private readonly DiamondStore _store = new();
    private readonly ReactiveProperty<int> _source = new();
    private int _value;

    [GlobalSetup]
    public void SetUp()
    {
        _ = _store.Watch(s => s.Sum, _probe.Hear);
        Observable
            .CombineLatest(Plus(1), Plus(2), Plus(3), Plus(4), Plus(5), (a, b, c, d, e) => a + b + c + d + e)
            .DistinctUntilChanged()
            .Subscribe(_probe.Hear);
        _probe.Expect(Store, calls: 1, last: 20);
        _probe.Expect(R3, calls: 5, last: 25);

        Observable<int> Plus(int amount) => _source.Select(amount, static (value, amount) => value + amount);
    }

    [Benchmark] public void Store() => _store.Source = ++_value;

    [Benchmark(Baseline = true)] public void R3() => _source.Value = ++_value;
}
