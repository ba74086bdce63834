namespace StateStore;

/// <summary>Rows that have left a list, to be found again by their item. Nothing is hashed until one is looked for.</summary>
internal struct DepartedRows()
{
    // A struct's hash code may be poor. Giving up costs only the row's identity.
    private const int MaxProbes = 16;
    private const int MaxKeptCapacity = 64;

    // Each link is an index into the entries, plus one.
    private Entry[] _entries = [];
    private int[] _buckets = [];
    private int _hashed;

    public int Count { get; private set; }

    public void Add(int row)
    {
        if (Count == _entries.Length)
        {
            Array.Resize(ref _entries, Math.Max(4, 2 * Count));
        }

        _entries[Count++] = new() { Row = row };
    }

    /// <summary>Removes and returns the newest row that matches, or <see cref="Stage.NoRow"/>.</summary>
    public int Take<TOwner, T>(TOwner owner, T item, int hash, Func<TOwner, int, int> hashOfRow, Func<TOwner, int, T, bool> matches)
    {
        if (_buckets.Length < _entries.Length)
        {
            (_buckets, _hashed) = (new int[_entries.Length], 0);
        }

        for (; _hashed < Count; _hashed++)
        {
            if (_entries[_hashed].Row != Stage.NoRow)
            {
                ref var first = ref Bucket(hashOfRow(owner, _entries[_hashed].Row));
                (_entries[_hashed].Next, first) = (first, _hashed + 1);
            }
        }

        ref var link = ref Bucket(hash);
        for (var probes = 0; link != 0 && probes < MaxProbes; probes++)
        {
            ref var entry = ref _entries[link - 1];
            if (entry.Row is var row && matches(owner, row, item))
            {
                (link, entry.Row) = (entry.Next, Stage.NoRow);
                return row;
            }

            link = ref entry.Next;
        }

        return Stage.NoRow;
    }

    public void Clear()
    {
        if (_entries.Length > MaxKeptCapacity)
        {
            (_entries, _buckets) = ([], []);
        }
        else if (_hashed > 0)
        {
            _buckets.AsSpan().Clear();
        }

        (Count, _hashed) = (0, 0);
    }

    // The multiplication spreads hash codes that differ only in their high bits.
    private readonly ref int Bucket(int hash) => ref _buckets[((ulong)unchecked((uint)hash * 0x9E3779B9) * (uint)_buckets.Length) >> 32];

    private struct Entry
    {
        public int Row;
        public int Next;
    }
}
