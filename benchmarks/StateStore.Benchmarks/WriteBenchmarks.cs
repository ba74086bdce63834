using BenchmarkDotNet.Attributes;
using R3;

namespace StateStore.Benchmarks;

/// <summary>Set one int outside an action, with one watcher.</summary>
public class WriteBenchmarks
{
    private readonly Probe _probe = new();
    private readonly CounterStore _store = new();
    private readonly MvvmCounter _mvvm = new();
    private readonly ReactiveProperty<int> _r3 = new();
    private readonly SynchronizedReactiveProperty<int> _r3Synchronized = new();
    private LockedCounter _locked = null!;
    private int _value;

    [GlobalSetup]
    public void SetUp()
    {
        _ = _store.Watch(s => s.A, _probe.Hear);
        _mvvm.PropertyChanged += (_, _) => _probe.Hear(_mvvm.A);
        _r3.Subscribe(_probe.Hear);
        _r3Synchronized.Subscribe(_probe.Hear);
        _locked = new(_probe.Hear);
        foreach (var operation in new[] { Store, R3Synchronized, R3, Mvvm, Locked })
        {
            _probe.Expect(operation, calls: 1, last: _value + 1);
        }
    }

    [Benchmark] public void Store() => _store.A = ++_value;

    [Benchmark(Baseline = true)] public void R3Synchronized() => _r3Synchronized.Value = ++_value;

    [Benchmark] public void R3() => _r3.Value = ++_value;

    [Benchmark] public void Mvvm() => _mvvm.A = ++_value;

    [Benchmark] public void Locked() => _locked.SetA(++_value);
}
