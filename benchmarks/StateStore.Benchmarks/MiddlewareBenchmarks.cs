using BenchmarkDotNet.Attributes;

namespace StateStore.Benchmarks;

/// <summary>The action benchmark through three pass-through middlewares.</summary>
public class MiddlewareBenchmarks
{
    private readonly Probe _probe = new();
    private readonly FluxorApp _fluxor = new(withMiddleware: true);
    private CounterStore _store = null!;

    [GlobalSetup]
    public void SetUp()
    {
        var scope = new StoreScope();
        for (var i = 0; i < 3; i++)
        {
            _ = scope.Use(async (context, next) => await next(context));
        }

        _store = scope.Create(() => new CounterStore());
        _ = _store.Watch(s => s.A + s.B + s.C, _probe.Hear);
        _fluxor.Watch<FluxorCounter>(s => s.A + s.B + s.C, _probe.Hear);
        _probe.Expect(Store, calls: 1, last: 3);
        _probe.Expect(Fluxor, calls: 1, last: 3);
    }

    [Benchmark(Baseline = true)] public void Store() => _store.Actions.Step();

    [Benchmark] public void Fluxor() => _fluxor.Dispatcher.Dispatch(new StepAction());
}
