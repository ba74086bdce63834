using BenchmarkDotNet.Attributes;

namespace StateStore.Benchmarks;

/// <summary>Toggle one row, when each row has its own watcher.</summary>
public class RowsBenchmarks
{
    private readonly Probe _probe = new();
    private readonly TableStore _table = new();
    private readonly FluxorApp _fluxor = new();
    private MvvmRow[] _mvvm = [];

    [Params(10_000, 100_000)]
    public int Rows { get; set; }

    [GlobalSetup(Target = nameof(Store))]
    public void SetUpStore()
    {
        _table.Rows.AddRange(Enumerable.Range(0, Rows).Select(_ => new RowStore()));
        foreach (var row in _table.Rows)
        {
            _ = row.Watch(r => r.Done ? 1 : 0, _probe.Hear);
        }

        _probe.Expect(Store, calls: 1, last: 1);
    }

    [GlobalSetup(Target = nameof(Fluxor))]
    public void SetUpFluxor()
    {
        _fluxor.Dispatcher.Dispatch(new FillAction(Rows));
        foreach (var index in Enumerable.Range(0, Rows))
        {
            _fluxor.Watch<FluxorTable>(table => table.Rows[index].Done ? 1 : 0, _probe.Hear);
        }

        _probe.Expect(Fluxor, calls: 1, last: 1);
    }

    [GlobalSetup(Target = nameof(Mvvm))]
    public void SetUpMvvm()
    {
        _mvvm = [.. Enumerable.Range(0, Rows).Select(_ => new MvvmRow())];
        foreach (var row in _mvvm)
        {
            row.PropertyChanged += (_, _) => _probe.Hear(row.Done ? 1 : 0);
        }

        _probe.Expect(Mvvm, calls: 1, last: 1);
    }

    [Benchmark(Baseline = true)] public void Store() => _table.Actions.Toggle(Rows / 2);

    [Benchmark] public void Fluxor() => _fluxor.Dispatcher.Dispatch(new ToggleAction(Rows / 2));

    [Benchmark] public void Mvvm() => _mvvm[Rows / 2].Done ^= true;
}
