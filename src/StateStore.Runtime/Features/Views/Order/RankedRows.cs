using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace StateStore;

/// <summary>A row that an update may have changed, as it was before.</summary>
internal readonly struct FormerRow<T>(int row, int index, T value)
{
    public int Row => row;

    /// <summary>Where it was, or <see cref="Stage.NoRow"/> if it wasn't there.</summary>
    public int Index => index;

    public T Value => value;

    public void Deconstruct(out int number, out int place) => (number, place) = (row, index);
}

/// <summary>The rows of a stage with their indexes. Its version changes only if they read differently as a list, and a rollback puts it back.</summary>
internal partial class RankedRows<T>(Stage<T> source) : Stage<T>(source)
{
    // With more than one changed row in this many, merging them with the rest is quicker than placing each.
    private const int RowsPerSingleChange = 8;

    private readonly RankTree _tree = new();
    private readonly List<FormerRow<T>> _former = [];
    private Uncommitted? _uncommitted;
    private long _seen;

    // What a comparer reads belongs to no one row, so any change of it, or of a row, takes sorting them all.
    private bool _comparerReadsState;

    public int IndexOf(int row) => _tree.IndexOf(row);

    public int RowAt(int index) => _tree.RowAt(index);

    public int[] RowsInOrder() => _tree.ToArray();

    public sealed override int Compare(int left, int right) => _comparerReadsState ? IndexOf(left) - IndexOf(right) : source.Compare(left, right);

    public sealed override void ForgetResults() => (MustRun, _seen) = (true, 0);

    /// <summary>Called after an update that changed the list.</summary>
    protected virtual void OnChanged(List<FormerRow<T>> former)
    {
    }

    protected sealed override ExceptionDispatchInfo? Update(ThreadState thread)
    {
        if (ReadSource(thread) is { } error)
        {
            return error;
        }

        var lastInput = Evaluation.Of(thread).Inputs.Last;
        KeepCountedItems(thread);
        FindChangedRows(since: _comparerReadsState ? 0 : _seen);
        Rank(thread);
        if (!_comparerReadsState && Evaluation.Of(thread).Inputs.Last != lastInput)
        {
            _comparerReadsState = true;
            PutBack(_former, source.Has);
            FindChangedRows(since: 0);
            Rank(thread);
        }

        if (ReadsDifferently())
        {
            Publish();
        }

        _seen = source.Clock;
        _former.Clear();
        _former.Capacity = Math.Min(_former.Capacity, CommitBuffer.LongRun);
        return null;
    }

    protected sealed override void Grow(int capacity)
    {
        base.Grow(capacity);
        _tree.Grow(capacity);
    }

    private void FindChangedRows(long since)
    {
        _former.Clear();
        _former.EnsureCapacity((int)Math.Min(source.Clock - since, Count + source.Count));
        foreach (var row in source.ChangedSince(since))
        {
            if (Has(row) || source.Has(row))
            {
                _former.Add(new(row, Has(row) ? IndexOf(row) : NoRow, Values[row]));
            }
        }
    }

    /// <summary>Gives the changed rows their new places in the tree, or leaves it as it was and throws.</summary>
    private void Rank(ThreadState thread)
    {
        try
        {
            if (_former.Count > 4 + (Count / RowsPerSingleChange))
            {
                MergeChangedRows();
            }
            else
            {
                PlaceChangedRows();
            }
        }
        catch when (thread.Interruption is not null)
        {
            // Sorting wraps it in an exception of its own.
            thread.ThrowIfInterrupted();
        }
    }

    private void PlaceChangedRows()
    {
        var former = CollectionsMarshal.AsSpan(_former);
        foreach (ref var changed in former)
        {
            RemoveIf(changed.Index != NoRow, changed.Row);
        }

        var done = 0;
        try
        {
            for (; done < former.Length; done++)
            {
                if (source.Has(former[done].Row))
                {
                    _tree.Insert(former[done].Row, source);
                }
            }
        }
        finally
        {
            if (done < former.Length)
            {
                // Comparing threw.
                foreach (ref var placed in former[..done])
                {
                    RemoveIf(source.Has(placed.Row), placed.Row);
                }

                PutBack(_former, static _ => false);
            }
        }
    }

    private void RemoveIf(bool isInTree, int row)
    {
        if (isInTree)
        {
            _tree.Remove(row);
        }
    }

    private void MergeChangedRows()
    {
        var (unchanged, merged, count) = (_tree.ToArray(), new int[source.Count], 0);
        foreach (var (row, index) in _former)
        {
            if (index != NoRow)
            {
                unchanged[index] = NoRow;
            }

            if (source.Has(row))
            {
                merged[^++count] = row;
            }
        }

        // They are merged from the end of the array that they are merged into.
        var (next, written) = (merged.Length - count, 0);
        merged.AsSpan(next).Reverse();
        Sort(merged.AsSpan(next));
        foreach (var row in unchanged)
        {
            if (row != NoRow)
            {
                while (next < merged.Length && source.Compare(merged[next], row) < 0)
                {
                    merged[written++] = merged[next++];
                }

                merged[written++] = row;
            }
        }

        _tree.Fill(merged);
    }

    private void Sort(Span<int> rows)
    {
        for (var i = 1; i < rows.Length; i++)
        {
            if (source.Compare(rows[i - 1], rows[i]) > 0)
            {
                rows.Sort(source.Compare);
                return;
            }
        }
    }

    /// <summary>Takes the tree back to what it was.</summary>
    private void PutBack(List<FormerRow<T>> former, Func<int, bool> isInTree)
    {
        foreach (var (row, _) in former)
        {
            RemoveIf(isInTree(row), row);
        }

        former.Sort(static (left, right) => left.Index - right.Index);
        foreach (var (row, index) in former)
        {
            if (index != NoRow)
            {
                _tree.InsertAt(index, row);
            }
        }
    }

    private bool ReadsDifferently()
    {
        foreach (ref var former in CollectionsMarshal.AsSpan(_former))
        {
            if (former.Index == NoRow || !source.Has(former.Row) || IndexOf(former.Row) != former.Index || !SameValue<T>.AreSame(former.Value, source[former.Row]))
            {
                return true;
            }
        }

        return false;
    }

    private void Publish()
    {
        _items = null;
        if (Version != 0 && SeesUncommittedState)
        {
            (_uncommitted ??= new(this)).Add(new([.. _former], _seen, Version, Error), Home.Scope);
        }

        foreach (ref var former in CollectionsMarshal.AsSpan(_former))
        {
            Set(former.Row, source.Has(former.Row), source[former.Row]);
        }

        OnChanged(_former);
    }

    private void Set(int row, bool isPresent, T value)
    {
        if (isPresent)
        {
            Show(row, value);
        }
        else
        {
            Hide(row);
            Values[row] = default!;
        }
    }

    // The next update looks at these rows again. If it finds them as they were, whoever read the list before the transaction is up to date.
    private void Undo(Backup backup, ThreadState thread)
    {
        _items = null;
        PutBack(backup.Former, Has);
        backup.Former.ForEach(former => Set(former.Row, former.Index != NoRow, former.Value));
        _seen = backup.Seen;
        SetResult(backup.Version, backup.Error);
        Invalidate(thread);
    }

    private sealed class Backup(List<FormerRow<T>> former, long seen, long version, ExceptionDispatchInfo? error)
    {
        public List<FormerRow<T>> Former => former;

        public long Seen => seen;

        public long Version => version;

        public ExceptionDispatchInfo? Error => error;
    }

    private sealed class Uncommitted(RankedRows<T> rows) : CommitBuffer<Backup>
    {
        protected override void OnRolledBack(Backup backup, ThreadState thread) => rows.Undo(backup, thread);

        protected override void OnCommitted(List<Backup> items, Commit commit, ThreadState thread)
        {
        }
    }
}
