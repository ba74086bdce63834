using BenchmarkDotNet.Attributes;

namespace StateStore.Benchmarks;

/// <summary>The action benchmark on two scopes, from one thread and from two.</summary>
public class ScopesBenchmarks
{
    private const int StepsPerScope = 500_000;

    [Benchmark(Baseline = true, OperationsPerInvoke = 2 * StepsPerScope)]
    public void OneThread()
    {
        RunScope();
        RunScope();
    }

    [Benchmark(OperationsPerInvoke = 2 * StepsPerScope)]
    public void TwoThreads()
    {
        var other = Task.Run(RunScope);
        RunScope();
        other.Wait();
    }

    // Each thread makes its own scope, as each request or circuit does.
    private static void RunScope()
    {
        using var scope = new StoreScope();
        var store = scope.Create(() => new CounterStore());
        var probe = new Probe();
        using var watch = store.Watch(s => s.A + s.B + s.C, probe.Hear);
        probe.Expect(StepAll, calls: StepsPerScope, last: 3 * StepsPerScope);

        void StepAll()
        {
            for (var i = 0; i < StepsPerScope; i++)
            {
                store.Actions.Step();
            }
        }
    }
}
