using BenchmarkDotNet.Attributes;

namespace StateStore.Benchmarks;

/// <summary>An unobserved store of three properties, each of them set. The figure is the allocated bytes.</summary>
public class MemoryBenchmarks
{
    [Benchmark] public object Store() => new CounterStore { A = 1, B = 2, C = 3 };

    [Benchmark(Baseline = true)] public object Mvvm() => new MvvmCounter { A = 1, B = 2, C = 3 };
}
