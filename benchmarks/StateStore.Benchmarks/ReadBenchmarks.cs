using BenchmarkDotNet.Attributes;

namespace StateStore.Benchmarks;

/// <summary>One untracked property read.</summary>
public class ReadBenchmarks
{
    private readonly CounterStore _store = new() { A = 7 };
    private readonly Plain _plain = new() { A = 7 };

    [Benchmark] public int Store() => _store.A;

    [Benchmark] public int Field() => _plain.A;

    private sealed class Plain
    {
        public int A;
    }
}
