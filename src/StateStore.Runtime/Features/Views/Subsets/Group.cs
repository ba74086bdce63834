using System.Runtime.ExceptionServices;

namespace StateStore;

/// <summary>
/// The rows that have one key. Its grouping puts them in and marks it, instead of being its input,
/// because otherwise a change in one group would make all the others suspect.
/// </summary>
internal sealed class Group<TKey, T> : Subset<T>
{
    private readonly RankTree _order = new();

    public Group(RankedRows<T> source, Stage grouping, TKey key, int rowInGrouping)
        : base(source) => (Groupings, GroupKey, RowInGrouping) = ([.. grouping.Groupings, grouping.Keeper], key, rowInGrouping);

    public TKey GroupKey { get; }

    public int RowInGrouping { get; }

    /// <summary>The source's number of its first row, when the grouping last looked.</summary>
    public int First { get; set; } = NoRow;

    /// <summary>Whether the grouping has yet to finish with it.</summary>
    public bool IsTouched { get; set; }

    public int FindFirst() => Count == 0 ? NoRow : SourceRowOf(_order.RowAt(0));

    /// <summary>Takes a row out of the order, which all that may have moved must leave before any is placed again.</summary>
    public void Unrank(int sourceRow)
    {
        if (OwnRowOf(sourceRow) is not NoRow and var row && (Flags(row) & RowFlags.Ranked) != 0)
        {
            Flags(row) &= ~RowFlags.Ranked;
            _order.Remove(row);
        }
    }

    public void Add(int sourceRow)
    {
        var row = Include(sourceRow);
        _order.Insert(row, this);
        Flags(row) |= RowFlags.Ranked;
    }

    public void Remove(int sourceRow) => Exclude(sourceRow);

    /// <summary>Tells its readers of what was added and removed.</summary>
    public void Publish(ThreadState thread)
    {
        FreeVacatedRows();
        MustRun = true;
        Marking.MarkHeld(this, thread);
    }

    protected override ExceptionDispatchInfo? Update(ThreadState thread) => null;

    protected override void Grow(int capacity)
    {
        base.Grow(capacity);
        _order.Grow(capacity);
    }
}
