namespace StateStore;

/// <summary>
/// Replays a list's edits on one cell per item, to find where one writer's own edits ended up after other people's.
/// Indexes alone would not do, and neither would searching, since a list can hold equal items.
/// </summary>
internal sealed class ListReplay<T>
{
    private List<Cell> _cells = [];
    private readonly int _initialCount;

    // Holds the gaps before the first item.
    private readonly Cell _head = new();

    public ListReplay(int initialCount)
    {
        _initialCount = initialCount;
        for (var i = 0; i < initialCount; i++)
        {
            _cells.Add(new Cell { InitialIndex = i });
        }
    }

    public void Play(ListEdit<T> edit, bool isOwn)
    {
        if (edit is ListSplice<T> splice && TryReorder(splice))
        {
            return;
        }

        foreach (var change in edit.Changes())
        {
            Play(change, isOwn);
        }

        if (!isOwn && _cells.Count == 0 && edit.Removed.Length > 1)
        {
            // Someone cleared the list, and would have removed these too.
            _head.Gaps = null;
        }
    }

    public void RevertOwn(ListNode<T> list, ThreadState thread)
    {
        List<Cell> wanted = [.. Refill(_head)];
        foreach (var cell in _cells)
        {
            wanted.AddRange(cell.IsAdded || cell.MovedFrom is not null ? Refill(cell) : [cell, .. Refill(cell)]);
        }

        for (var i = _cells.Count - 1; i >= 0; i--)
        {
            if (_cells[i].IsAdded || _cells[i].HasOriginal)
            {
                list.Splice(i, 1, _cells[i].IsAdded ? [] : [_cells[i].Original], thread);
            }
        }

        _cells.RemoveAll(cell => cell.IsAdded);
        MoveBack(wanted.FindAll(cell => !cell.IsRemoved), list, thread);
        for (int start = 0, end; (start = wanted.FindIndex(start, cell => cell.IsRemoved)) >= 0; start = end)
        {
            end = wanted.FindIndex(start, cell => !cell.IsRemoved) is >= 0 and var next ? next : wanted.Count;
            list.Splice(start, 0, [.. wanted[start..end].Select(cell => cell.Original)], thread);
        }

        _cells = wanted;
    }

    /// <summary>Edits that lead from the list as the replay began to the list as it is now, with each item that stayed still the same one.</summary>
    /// <param name="list">The list.</param>
    /// <param name="initial">The items it began with. Without them, the edits are only good for another replay.</param>
    public List<ListEdit<T>> Remainder(ListNode<T> list, T[]? initial = null)
    {
        var now = list.Buffer.Items.ToArray();
        var kept = Enumerable.Range(0, now.Length).Where(index => _cells[index].InitialIndex >= 0).ToArray();
        var keptBefore = kept.OrderBy(index => _cells[index].InitialIndex).ToArray();
        return
        [
            .. from index in Enumerable.Range(0, _initialCount).Except(kept.Select(index => _cells[index].InitialIndex)).Reverse()
               select new ListSplice<T>(list, index, [initial is null ? default! : initial[index]], []),
            .. kept.SequenceEqual(keptBefore) ? [] : new[] { new ListSplice<T>(list, 0, Array.ConvertAll(keptBefore, Before), Array.ConvertAll(kept, Before)) },
            .. from index in Enumerable.Range(0, now.Length)
               where _cells[index].InitialIndex < 0 || _cells[index].IsOverwritten
               select new ListSplice<T>(list, index, _cells[index].InitialIndex < 0 ? [] : [Before(index)], [now[index]]),
        ];

        T Before(int index) => initial is null ? now[index] : initial[_cells[index].InitialIndex];
    }

    private static Cell[] Refill(Cell cell) =>
        cell.Gaps?.FindAll(gap => gap.Cell.MovedFrom == gap || gap.IsRemoval).ConvertAll(gap => gap.Cell).ToArray() ?? [];

    // As moves, so that reverting them in turn can't bring back an item that someone has removed in between.
    private void MoveBack(List<Cell> order, ListNode<T> list, ThreadState thread)
    {
        foreach (var (place, cell) in order.Index().Where(item => item.Item.MovedFrom is not null))
        {
            var from = _cells.IndexOf(cell);
            _cells.RemoveAt(from);
            var to = place == 0 ? 0 : _cells.IndexOf(order[place - 1]) + 1;
            _cells.Insert(to, cell);
            if (from != to)
            {
                list.Apply(new ListMove<T>(list, from, to, list.Buffer.Items[from]), thread);
            }
        }
    }

    private void Play(ItemChange<T> change, bool isOwn)
    {
        switch (change.Kind)
        {
            case ItemChangeKind.Insert:
                _cells.Insert(change.Index, new Cell { IsAdded = isOwn });
                break;
            case ItemChangeKind.Replace when isOwn:
                _cells[change.Index].KeepOriginal(change.OldItem);
                break;
            case ItemChangeKind.Replace:
                _cells[change.Index].Disown();
                break;
            case ItemChangeKind.Remove:
                Remove(change, isOwn);
                break;
            case ItemChangeKind.Move:
                Move(change, isOwn);
                break;
        }
    }

    private void Remove(ItemChange<T> change, bool isOwn)
    {
        var cell = _cells[change.Index];
        Gap? gap = null;
        if (isOwn && !cell.IsAdded)
        {
            cell.KeepOriginal(change.OldItem);
            cell.IsRemoved = true;
            (cell.MovedFrom ?? (gap = new Gap(cell))).IsRemoval = true;
        }

        cell.MovedFrom = null;
        TakeOut(change.Index, gap);
    }

    private void Move(ItemChange<T> change, bool isOwn)
    {
        var cell = _cells[change.FromIndex];
        var gap = isOwn && !cell.IsAdded && cell.MovedFrom is null ? new Gap(cell) : null;
        cell.MovedFrom = isOwn ? cell.MovedFrom ?? gap : null;
        TakeOut(change.FromIndex, gap);
        _cells.Insert(change.Index, cell);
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

    /// <summary>One item of the list, and what the writer did to it.</summary>
    private sealed class Cell
    {
        public int InitialIndex = -1;
        public bool IsOverwritten;
        public bool IsAdded;
        public bool IsRemoved;
        public bool HasOriginal;
        public T Original = default!;
        public Gap? MovedFrom;

        /// <summary>The places just after this item from which the writer removed or moved others.</summary>
        public List<Gap>? Gaps;

        public void KeepOriginal(T item)
        {
            if (!HasOriginal)
            {
                (HasOriginal, Original) = (true, item);
            }
        }

        public void Disown() => (IsAdded, HasOriginal, IsOverwritten) = (false, false, true);
    }

    private sealed class Gap(Cell cell)
    {
        public Cell Cell => cell;

        public bool IsRemoval { get; set; }
    }
}
