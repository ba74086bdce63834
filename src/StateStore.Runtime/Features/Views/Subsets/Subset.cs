namespace StateStore;

/// <summary>Some of the ranked rows of a stage. It numbers them anew, so that it and the stages after it are only as large as it is.</summary>
internal abstract class Subset<T>(RankedRows<T> source) : NumberingStage<T>(source.Collection, source)
{
    private readonly Dictionary<int, int> _ownRows = [];
    private int[] _sourceRows = [];

    public sealed override int Compare(int left, int right) => All.Compare(_sourceRows[left], _sourceRows[right]);

    protected RankedRows<T> All => source;

    protected int SourceRowOf(int row) => _sourceRows[row];

    /// <returns><see cref="Stage.NoRow"/> if it isn't included.</returns>
    protected int OwnRowOf(int sourceRow) => _ownRows.TryGetValue(sourceRow, out var row) && Has(row) ? row : NoRow;

    /// <summary>Takes a row of the source in, or passes on that it has changed.</summary>
    /// <returns>Its own number.</returns>
    protected int Include(int sourceRow)
    {
        if (!_ownRows.TryGetValue(sourceRow, out var row))
        {
            row = _ownRows[sourceRow] = NewRow();
            _sourceRows[row] = sourceRow;
        }

        Show(row, source[sourceRow]);
        return row;
    }

    protected void Exclude(int sourceRow)
    {
        if (OwnRowOf(sourceRow) is not NoRow and var row)
        {
            Vacate(row);
        }
    }

    protected sealed override void Forget(int row) => _ownRows.Remove(_sourceRows[row]);

    protected override void Grow(int capacity)
    {
        base.Grow(capacity);
        Array.Resize(ref _sourceRows, capacity);
    }
}
