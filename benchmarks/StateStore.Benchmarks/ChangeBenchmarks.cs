using BenchmarkDotNet.Attributes;

namespace StateStore.Benchmarks;

/// <summary>Toggle rows all over a table while its changes are recorded. The cost should not grow with the table.</summary>
public class ChangeBenchmarks
{
    private readonly Probe _probe = new();
    private readonly TableStore _table = new();
    private int _row;

    [Params(1_000, 100_000)]
    public int Rows { get; set; }

    [GlobalSetup(Target = nameof(OnChange))]
    public void SetUpOnChange()
    {
        Fill();
        _ = _table.OnChange(set => _probe.Hear(set.Changes.Count));
        _probe.Expect(OnChange, calls: 1, last: 1);
    }

    [GlobalSetup(Target = nameof(History))]
    public void SetUpHistory()
    {
        Fill();
        var history = _table.TrackHistory();
        _ = _table.Watch(_ => history.CanUndo ? 1 : 0, _probe.Hear);
        _probe.Expect(History, calls: 1, last: 1);
    }

    [Benchmark] public void OnChange() => Toggle();

    [Benchmark] public void History() => Toggle();

    private void Fill() => _table.Rows.AddRange(Enumerable.Range(0, Rows).Select(_ => new RowStore()));

    private void Toggle() => _table.Actions.Toggle(_row = (_row + 7919) % Rows);
}
