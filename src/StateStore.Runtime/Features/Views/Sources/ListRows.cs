namespace StateStore;

/// <summary>The rows of a list. An item that is removed and added again, or sorted to another place, stays the same row.</summary>
internal sealed class ListRows<T>(ListNode<T> list) : CollectionRows<T>(list)
{
    private ListBuffer<int> _order = new();
    private DepartedRows _departed = new();

    protected override bool TryFollow(object change)
    {
        switch (change)
        {
            case ListSplice<T> splice:
                Splice(splice.Index, splice.Removed.Length, splice.Added);
                return true;
            case ListMove<T> move:
                _order.Move(move.From, move.To);
                OrderLabels.Assign(Labels, _order.Items, move.To, count: 1);
                Show(_order.Items[move.To]);
                return true;
            default:
                return false;
        }
    }

    protected override void CompareAll()
    {
        var items = list.Buffer.Items;
        var rows = _order.Items;
        var (start, end, common) = (0, 0, Math.Min(items.Length, rows.Length));
        while (start < common && SameValue<T>.AreSame(Values[rows[start]], items[start]))
        {
            start++;
        }

        while (start + end < common && SameValue<T>.AreSame(Values[rows[^(end + 1)]], items[^(end + 1)]))
        {
            end++;
        }

        Splice(start, rows.Length - start - end, items[start..^end]);
    }

    protected override void Forget(int row)
    {
        if (VacatedCount == 0)
        {
            _departed.Clear();
        }
    }

    private void Splice(int index, int removeCount, ReadOnlySpan<T> items)
    {
        if (VacatedCount == 0)
        {
            _departed.Clear();
        }

        // Backwards, so that equal items are taken again in their order.
        var removed = _order.Items.Slice(index, removeCount);
        for (var i = removed.Length - 1; i >= 0; i--)
        {
            Flags(removed[i]) |= RowFlags.Leaving;
            _departed.Add(removed[i]);
        }

        Reserve(items.Length - _departed.Count);
        var added = items.Length <= 1 ? stackalloc int[items.Length] : new int[items.Length];
        var lastKept = long.MinValue;
        for (var i = 0; i < items.Length; i++)
        {
            var row = added[i] = TakeBack(items[i]) is >= 0 and var former ? former : NewRow();
            if (Has(row) && Labels[row] > lastKept)
            {
                // It has kept its order among the others, so later stages need not hear of it.
                lastKept = Labels[row];
            }
            else
            {
                Show(row, items[i]);
            }

            Flags(row) &= ~RowFlags.Leaving;
        }

        foreach (var row in removed)
        {
            if ((Flags(row) & RowFlags.Leaving) != 0)
            {
                Flags(row) &= ~RowFlags.Leaving;
                Vacate(row);
            }
        }

        _order.Splice(index, removeCount, added);
        OrderLabels.Assign(Labels, _order.Items, index, added.Length);
    }

    private int TakeBack(T item) => _departed.Count == 0 ? NoRow : _departed.Take(
        this,
        item,
        SameValue<T>.HashOf(item),
        static (rows, row) => SameValue<T>.HashOf(rows.Values[row]),
        static (rows, row, item) => ((rows.Flags(row) & RowFlags.Leaving) != 0 || rows.IsVacant(row)) && SameValue<T>.AreSame(rows.Values[row], item));
}
