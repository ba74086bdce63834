namespace StateStore.Benchmarks;

[Store]
public partial class CounterStore
{
    public partial int A { get; set; }
    public partial int B { get; set; }
    public partial int C { get; set; }

    [Action]
    private void Step()
    {
        A++;
        B++;
        C++;
    }

    [Action]
    private async Task YieldOnce() => await Task.Yield();
}

[Store]
public partial class DiamondStore
{
    public partial int Source { get; set; }

    [Selector] private int GetFirst() => Source + 1;

    [Selector] private int GetSecond() => Source + 2;

    [Selector] private int GetThird() => Source + 3;

    [Selector] private int GetFourth() => Source + 4;

    [Selector] private int GetFifth() => Source + 5;

    [Selector] private int GetSum() => First + Second + Third + Fourth + Fifth;
}

[Store]
public partial class RowStore
{
    public partial bool Done { get; set; }
}

[Store]
public partial class TableStore
{
    public partial StoreList<RowStore> Rows { get; } = [];

    [Selector] private int GetDoneCount() => Rows.Count(row => row.Done);

    [Action]
    private void Toggle(int index)
    {
        var row = Rows[index];
        row.Done = !row.Done;
    }
}
