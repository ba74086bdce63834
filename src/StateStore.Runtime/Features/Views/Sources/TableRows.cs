namespace StateStore;

/// <summary>The rows of a dictionary or set, one for each entry.</summary>
internal sealed class TableRows<TKey, TValue, T>(TableNode<TKey, TValue> table, Func<TKey, TValue, T> itemOf) : CollectionRows<T>(table)
    where TKey : notnull
{
    // By the entry's position, which no other entry ever has.
    private readonly Dictionary<long, int> _rows = [];
    private OrderedTable<TKey, TValue>.Entry?[] _entries = [];

    public override object? Unpack(T value) => value is KeyValuePair<TKey, TValue> pair ? (pair.Key, pair.Value) : value;

    protected override bool TryFollow(object change)
    {
        Follow((OrderedTable<TKey, TValue>.Entry)change);
        return true;
    }

    protected override void CompareAll()
    {
        foreach (var entry in _entries)
        {
            if (entry is { IsLinked: false })
            {
                Follow(entry);
            }
        }

        Reserve(table.Table.Count - Count);
        for (var entry = table.Table.First; entry is not null; entry = entry.Next)
        {
            Follow(entry);
        }
    }

    protected override void Forget(int row)
    {
        _rows.Remove(Labels[row]);
        _entries[row] = null;
    }

    protected override void Grow(int capacity)
    {
        base.Grow(capacity);
        Array.Resize(ref _entries, capacity);
    }

    private void Follow(OrderedTable<TKey, TValue>.Entry entry)
    {
        var isKnown = _rows.TryGetValue(entry.Position, out var row);
        if (!entry.IsLinked)
        {
            if (isKnown)
            {
                Vacate(row);
            }

            return;
        }

        if (!isKnown)
        {
            row = _rows[entry.Position] = NewRow();
            (_entries[row], Labels[row]) = (entry, entry.Position);
        }

        if (itemOf(entry.Key, entry.Value) is var item && !(Has(row) && SameValue<T>.AreSame(Values[row], item)))
        {
            Show(row, item);
        }
    }
}
