using BenchmarkDotNet.Attributes;

namespace StateStore.Benchmarks;

/// <summary>An action that awaits Task.Yield once. The caller awaits too, since blocking on each call would measure waking a thread.</summary>
public class AsyncBenchmarks
{
    private const int Calls = 1_000;

    private readonly CounterStore _store = new();

    [Benchmark(OperationsPerInvoke = Calls)]
    public async Task Store()
    {
        for (var i = 0; i < Calls; i++)
        {
            await _store.Actions.YieldOnce();
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Calls)]
    public async Task Undecorated()
    {
        for (var i = 0; i < Calls; i++)
        {
            await YieldOnce();
        }
    }

    private static async Task YieldOnce() => await Task.Yield();
}
