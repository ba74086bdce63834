using BenchmarkDotNet.Attributes;

namespace StateStore.Benchmarks;

/// <summary>How the cost of common list work grows with the list. Each operation leaves the list as long as it found it.</summary>
public class ScaleBenchmarks
{
    private readonly Probe _probe = new();
    private readonly StoreScope _scope = new();
    private TableStore _table = null!;
    private RowStore[] _rows = [];

    [Params(10_000, 100_000)]
    public int Rows { get; set; }

    [GlobalSetup(Targets = [nameof(Build), nameof(RemoveFirst), nameof(ClearAndRefill), nameof(RollBackClear), nameof(RollBackOneEdit)])]
    public void SetUp()
    {
        _table = Build();
        _rows = _table.Rows.ToArray();
    }

    [GlobalSetup(Target = nameof(EditUnderSelectorOverAllRows))]
    public void SetUpSelector()
    {
        SetUp();
        _ = _table.Watch(table => table.DoneCount, _probe.Hear);
        _probe.Expect(EditUnderSelectorOverAllRows, calls: 1, last: 1);
    }

    [GlobalSetup(Targets = [nameof(EditUnderDeepWatcher), nameof(RemoveFirstUnderDeepWatcher)])]
    public void SetUpDeepWatcher()
    {
        SetUp();
        _ = _table.Watch(table => _probe.Hear(table.Rows.Count));
        _probe.Expect(EditUnderDeepWatcher, calls: 1, last: Rows);
    }

    [GlobalSetup(Target = nameof(EditUnderOnChange))]
    public void SetUpOnChange()
    {
        SetUp();
        _ = _table.OnChange(set => _probe.Hear(set.Changes[0].Path.Length));
        _probe.Expect(EditUnderOnChange, calls: 1, last: $"/rows/{Rows / 2}/done".Length);
    }

    [Benchmark]
    public TableStore Build()
    {
        var table = _scope.Create(() => new TableStore());
        _scope.Batch(() =>
        {
            for (var i = 0; i < Rows; i++)
            {
                table.Rows.Add(new RowStore());
            }
        });
        return table;
    }

    [Benchmark]
    public void RemoveFirst() => _scope.Batch(() =>
    {
        var row = _table.Rows[0];
        _table.Rows.RemoveAt(0);
        _table.Rows.Add(row);
    });

    [Benchmark]
    public void ClearAndRefill() => _scope.Batch(() =>
    {
        _table.Rows.Clear();
        _table.Rows.AddRange(_rows);
    });

    [Benchmark] public bool RollBackOneEdit() => RollBack(() => _table.Actions.Toggle(Rows / 2));

    [Benchmark] public bool RollBackClear() => RollBack(_table.Rows.Clear);

    [Benchmark] public void EditUnderSelectorOverAllRows() => _table.Actions.Toggle(Rows / 2);

    [Benchmark] public void EditUnderDeepWatcher() => _table.Actions.Toggle(Rows / 2);

    [Benchmark] public void RemoveFirstUnderDeepWatcher() => RemoveFirst();

    [Benchmark] public void EditUnderOnChange() => _table.Actions.Toggle(Rows / 2);

    private bool RollBack(Action writes)
    {
        try
        {
            return _scope.Batch<bool>(() =>
            {
                writes();
                throw new TimeoutException();
            });
        }
        catch (TimeoutException)
        {
            return _table.Rows.Count == Rows ? true : throw new InvalidOperationException("The rollback lost rows.");
        }
    }
}
