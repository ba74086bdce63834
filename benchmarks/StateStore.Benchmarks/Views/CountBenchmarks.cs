using BenchmarkDotNet.Attributes;

namespace StateStore.Benchmarks;

/// <summary>The README's example: toggle a row under a watched count of those that remain.</summary>
public class CountBenchmarks
{
    private readonly Probe _probe = new();
    private TodoStore _store = null!;
    private MvvmTodo[] _mvvm = [];
    private int _row;

    [Params(10, 100, 1_000, 10_000, 100_000, 1_000_000)]
    public int Rows { get; set; }

    /// <summary>Whether each toggle is of another row, far from the last, which in a long list is in no cache.</summary>
    [Params(false, true)]
    public bool Scattered { get; set; }

    private int Open => Rows - (Rows / 4);

    [GlobalSetup(Target = nameof(View))]
    public void SetUpView() => Watch(store => store.Remaining);

    [GlobalSetup(Target = nameof(PlainSelector))]
    public void SetUpPlainSelector() => Watch(store => store.PlainRemaining);

    [GlobalSetup(Target = nameof(DynamicData))]
    public void SetUpDynamicData()
    {
        _mvvm = Array.ConvertAll(TodoRecord.Sample(Rows), row => new MvvmTodo(row));
        Peers.WatchRemaining(_mvvm, _probe.Hear);
        _probe.Expect(DynamicData, calls: 1, last: Open - 1);
    }

    [Benchmark(Baseline = true)] public void View() => _store.Todos[NextRow()].Done ^= true;

    [Benchmark] public void PlainSelector() => View();

    [Benchmark] public void DynamicData() => _mvvm[NextRow()].Done ^= true;

    private int NextRow() => Scattered ? _row = (_row + 7921) % Rows : 1;

    private void Watch(Func<TodoStore, int> remaining)
    {
        _store = TodoStore.Of(TodoRecord.Sample(Rows));
        _ = _store.Watch(remaining, _probe.Hear);
        _probe.Expect(View, calls: 1, last: Open - 1);
    }
}
