namespace StateStore;

/// <summary>The storage of a dictionary or set: a hash table whose entries are also chained in the order they were added.</summary>
internal sealed class OrderedTable<TKey, TValue>(IEqualityComparer<TKey>? comparer)
    where TKey : notnull
{
    private readonly Dictionary<TKey, Entry> _entries = new(comparer);
    private Entry? _last;
    private long _lastPosition;

    public IEqualityComparer<TKey> Comparer => _entries.Comparer;

    public int Count => _entries.Count;

    public Entry? First { get; private set; }

    public Entry? Find(TKey key) => _entries.GetValueOrDefault(key);

    /// <summary>An entry that will go after all present ones.</summary>
    public Entry NewEntry(TKey key) => new(key, ++_lastPosition);

    /// <summary>Puts in a new entry, or puts a removed one back in its old place.</summary>
    public void Link(Entry entry)
    {
        _entries.Add(entry.Key, entry);
        var previous = FindPredecessor(entry);
        var next = previous is null ? First : previous.Next;
        (entry.Previous, entry.Next, entry.IsLinked) = (previous, next, true);
        Connect(previous, entry);
        Connect(entry, next);
    }

    // The entry keeps its predecessor as a hint for finding its place again.
    public void Unlink(Entry entry)
    {
        _entries.Remove(entry.Key);
        Connect(entry.Previous, entry.Next);
        (entry.Next, entry.IsLinked) = (null, false);
    }

    public TItem[] ToArray<TItem>(Func<Entry, TItem> select)
    {
        var items = new TItem[Count];
        var index = 0;
        for (var entry = First; entry is not null; entry = entry.Next)
        {
            items[index++] = select(entry);
        }

        return items;
    }

    private Entry? FindPredecessor(Entry entry)
    {
        if (_last is null || _last.Position < entry.Position)
        {
            return _last;
        }

        var previous = entry.Previous is { IsLinked: true } hint ? hint : null;
        while ((previous is null ? First : previous.Next) is { } next && next.Position < entry.Position)
        {
            previous = next;
        }

        return previous;
    }

    private void Connect(Entry? left, Entry? right)
    {
        if (left is null)
        {
            First = right;
        }
        else
        {
            left.Next = right;
        }

        if (right is null)
        {
            _last = left;
        }
        else
        {
            right.Previous = left;
        }
    }

    internal sealed class Entry(TKey key, long position)
    {
        public TValue Value = default!;

        /// <summary>The version of this key in the graph. A missing key has version zero.</summary>
        public long Version;
        public Entry? Previous;
        public Entry? Next;
        public bool IsLinked;

        public TKey Key => key;

        public long Position => position;

        public KeyValuePair<TKey, TValue> Pair => new(key, Value);
    }
}
