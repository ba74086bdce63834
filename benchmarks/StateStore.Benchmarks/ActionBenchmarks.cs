using BenchmarkDotNet.Attributes;
using R3;

namespace StateStore.Benchmarks;

/// <summary>Change three ints, with one watcher of their sum.</summary>
public class ActionBenchmarks
{
    private readonly Probe _probe = new();
    private readonly CounterStore _store = new();
    private readonly MvvmCounter _mvvm = new();
    private readonly ReactiveProperty<int> _a = new();
    private readonly ReactiveProperty<int> _b = new();
    private readonly ReactiveProperty<int> _c = new();
    private readonly FluxorApp _fluxor = new();
    private LockedCounter _locked = null!;

    [GlobalSetup]
    public void SetUp()
    {
        _ = _store.Watch(s => s.A + s.B + s.C, _probe.Hear);
        _mvvm.PropertyChanged += (_, _) => _probe.Hear(_mvvm.C);
        _a.CombineLatest(_b, _c, (a, b, c) => a + b + c).DistinctUntilChanged().Subscribe(_probe.Hear);
        _fluxor.Watch<FluxorCounter>(s => s.A + s.B + s.C, _probe.Hear);
        _locked = new(_probe.Hear);
        _probe.Expect(Store, calls: 1, last: 3);
        _probe.Expect(R3, calls: 3, last: 3);
        _probe.Expect(Fluxor, calls: 1, last: 3);
        _probe.Expect(Mvvm, calls: 3, last: 1);
        _probe.Expect(Locked, calls: 1, last: 3);
    }

    [Benchmark] public void Store() => _store.Actions.Step();

    [Benchmark(Baseline = true)]
    public void R3()
    {
        _a.Value++;
        _b.Value++;
        _c.Value++;
    }

    [Benchmark] public void Fluxor() => _fluxor.Dispatcher.Dispatch(new StepAction());

    [Benchmark]
    public void Mvvm()
    {
        _mvvm.A++;
        _mvvm.B++;
        _mvvm.C++;
    }

    [Benchmark] public void Locked() => _locked.Step();
}
