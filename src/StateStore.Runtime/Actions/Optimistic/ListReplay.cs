namespace StateStore;

/// <summary>
/// Replays a list's edits on one cell per item, to find where an attempt's own edits ended up after other people's.
/// Indexes alone would not do, and neither would searching, since a list can hold equal items.
/// </summary>
internal sealed class ListReplay<T>
{
    private readonly List<Cell> _cells = [];

    // Holds the gaps before the first item.
    private readonly Cell _head = new();

    public ListReplay(int initialCount)
    {
        for (var i = 0; i < initialCount; i++)
        {
            _cells.Add(new Cell());
        }
    }

    public void Play(ListEdit<T> edit, bool isOwn)
    {
        if (edit is ListSplice<T> splice && TryReorder(splice))
        {
            return;
        }

        foreach (var step in edit.Steps())
        {
            Play(step, isOwn);
        }

        if (!isOwn && _cells.Count == 0 && edit.Removed.Length > 1)
        {
            // Someone cleared the list, and would have removed these too.
            _head.Gaps = null;
        }
    }

    public void UndoOwn(ListNode<T> list, ThreadState thread)
    {
        var items = list.Buffer.Items;
        var current = new Dictionary<Cell, T>();
        for (var i = 0; i < items.Length; i++)
        {
            if (_cells[i].MovedFrom is not null)
            {
                current[_cells[i]] = items[i];
            }
        }

        // Worked out in full before the first edit, which then go from the end so that the indexes hold.
        var plan = new List<(int Index, int RemoveCount, List<T> Inserted)> { (0, 0, Refill(_head, current)) };
        for (var i = 0; i < items.Length; i++)
        {
            var cell = _cells[i];
            if (cell.IsAdded || cell.MovedFrom is not null)
            {
                plan.Add((i, 1, []));
            }
            else if (cell.HasOriginal)
            {
                plan.Add((i, 1, [cell.Original]));
            }

            if (cell.Gaps is not null)
            {
                plan.Add((i + 1, 0, Refill(cell, current)));
            }
        }

        for (var i = plan.Count - 1; i >= 0; i--)
        {
            list.Splice(plan[i].Index, plan[i].RemoveCount, plan[i].Inserted.ToArray(), thread);
        }
    }

    private static List<T> Refill(Cell cell, Dictionary<Cell, T> current)
    {
        List<T> items = [];
        foreach (var gap in cell.Gaps ?? [])
        {
            if (gap.Cell.MovedFrom == gap)
            {
                items.Add(gap.Cell.HasOriginal ? gap.Cell.Original : current[gap.Cell]);
            }
            else if (gap.IsRemoval)
            {
                items.Add(gap.Cell.Original);
            }
        }

        return items;
    }

    private void Play(ListStep<T> step, bool isOwn)
    {
        switch (step.Kind)
        {
            case ListStepKind.Insert:
                _cells.Insert(step.Index, new Cell { IsAdded = isOwn });
                break;
            case ListStepKind.Replace when isOwn:
                _cells[step.Index].KeepOriginal(step.OldItem);
                break;
            case ListStepKind.Replace:
                _cells[step.Index].Disown();
                break;
            case ListStepKind.Remove:
                Remove(step, isOwn);
                break;
            case ListStepKind.Move:
                Move(step, isOwn);
                break;
        }
    }

    private void Remove(ListStep<T> step, bool isOwn)
    {
        var cell = _cells[step.Index];
        Gap? gap = null;
        if (isOwn && !cell.IsAdded)
        {
            cell.KeepOriginal(step.OldItem);
            (cell.MovedFrom ?? (gap = new Gap(cell))).IsRemoval = true;
        }

        cell.MovedFrom = null;
        TakeOut(step.Index, gap);
    }

    private void Move(ListStep<T> step, bool isOwn)
    {
        var cell = _cells[step.FromIndex];
        var gap = isOwn && !cell.IsAdded && cell.MovedFrom is null ? new Gap(cell) : null;
        cell.MovedFrom = isOwn ? cell.MovedFrom ?? gap : null;
        TakeOut(step.FromIndex, gap);
        _cells.Insert(step.Index, cell);
    }

    // The gaps behind a cell stay where they are when the cell goes.
    private void TakeOut(int index, Gap? gap)
    {
        var (cell, before) = (_cells[index], index == 0 ? _head : _cells[index - 1]);
        _cells.RemoveAt(index);
        if (gap is not null)
        {
            (cell.Gaps ??= []).Insert(0, gap);
        }

        if (before.Gaps is null)
        {
            before.Gaps = cell.Gaps;
        }
        else
        {
            before.Gaps.AddRange(cell.Gaps ?? []);
        }

        cell.Gaps = null;
    }

    // Sorting overwrites no item, so the cells follow their items. An order that others have since built on is left as it is.
    private bool TryReorder(ListSplice<T> splice)
    {
        if (splice.Removed.Length != splice.Added.Length || splice.Added.Length < 2)
        {
            return false;
        }

        var cellsByItem = new Dictionary<ValueTuple<T>, Queue<Cell>>();
        for (var i = 0; i < splice.Removed.Length; i++)
        {
            cellsByItem.TryAdd(new(splice.Removed[i]), []);
            cellsByItem[new(splice.Removed[i])].Enqueue(_cells[splice.Index + i]);
        }

        var reordered = new Cell[splice.Added.Length];
        for (var i = 0; i < reordered.Length; i++)
        {
            if (!cellsByItem.TryGetValue(new(splice.Added[i]), out var cells) || !cells.TryDequeue(out reordered[i]!))
            {
                return false;
            }
        }

        for (var i = 0; i < reordered.Length; i++)
        {
            _cells[splice.Index + i] = reordered[i];
        }

        return true;
    }

    /// <summary>One item of the list, and what the attempt did to it.</summary>
    private sealed class Cell
    {
        public bool IsAdded;
        public bool HasOriginal;
        public T Original = default!;
        public Gap? MovedFrom;

        /// <summary>The places just after this item from which the attempt removed or moved others.</summary>
        public List<Gap>? Gaps;

        public void KeepOriginal(T item)
        {
            if (!HasOriginal)
            {
                (HasOriginal, Original) = (true, item);
            }
        }

        public void Disown() => IsAdded = HasOriginal = false;
    }

    private sealed class Gap(Cell cell)
    {
        public Cell Cell => cell;

        public bool IsRemoval { get; set; }
    }
}
