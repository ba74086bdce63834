namespace StateStore;

/// <summary>
/// A stage that gives out row numbers of its own. A row that leaves keeps its number until that is committed,
/// so one that is put back or rolled back is the same row to all later stages.
/// </summary>
internal abstract class NumberingStage<T>(CollectionNode collection, Stage? source) : Stage<T>(collection, source)
{
    private readonly List<int> _free = [];
    private readonly List<int> _vacated = [];
    private Uncommitted? _uncommitted;
    private int _used;

    /// <summary>How many rows have left and still have their numbers.</summary>
    protected int VacatedCount { get; private set; }

    protected bool IsVacant(int row) => (Flags(row) & (RowFlags.Vacated | RowFlags.Present)) == RowFlags.Vacated;

    /// <summary>Makes room for this many new rows at once.</summary>
    protected void Reserve(int count)
    {
        if (_used + count - _free.Count is var needed && needed > Capacity)
        {
            Grow(Math.Max(needed, Math.Max(4, 2 * Capacity)));
        }
    }

    protected int NewRow()
    {
        if (_free.Count == 0)
        {
            Reserve(1);
            return _used++;
        }

        var row = _free[^1];
        _free.RemoveAt(_free.Count - 1);
        return row;
    }

    /// <summary>Takes a row out. <see cref="Stage.Show(int)"/> puts it back, until <see cref="Forget"/> is called for it.</summary>
    protected void Vacate(int row)
    {
        Hide(row);
        if ((Flags(row) & RowFlags.Vacated) == 0)
        {
            Flags(row) |= RowFlags.Vacated;
            _vacated.Add(row);
            VacatedCount++;
        }
    }

    /// <summary>Call it at the end of an update.</summary>
    protected void FreeVacatedRows()
    {
        foreach (var row in _vacated)
        {
            if (SeesUncommittedState)
            {
                (_uncommitted ??= new(this)).Add(row, Home.Scope);
            }
            else
            {
                FreeUnlessBack(row);
            }
        }

        _vacated.Clear();
    }

    /// <summary>The row's number is about to be free. It must not throw.</summary>
    protected abstract void Forget(int row);

    private void FreeUnlessBack(int row)
    {
        Flags(row) &= ~RowFlags.Vacated;
        VacatedCount--;
        if (!Has(row))
        {
            Forget(row);
            Values[row] = default!;
            _free.Add(row);
        }
    }

    private sealed class Uncommitted(NumberingStage<T> stage) : CommitBuffer<int>
    {
        protected override void OnRolledBack(int row, ThreadState thread) => stage._vacated.Add(row);

        protected override void OnCommitted(List<int> items, Commit commit, ThreadState thread) => items.ForEach(stage.FreeUnlessBack);
    }
}
