using System.Collections;

namespace StateStore;

/// <summary>
/// A list whose reads are tracked and whose writes are transactional. It is safe from any thread,
/// and an enumeration sees the items as they were when it began.
/// </summary>
/// <typeparam name="T">The type of the items.</typeparam>
[DebuggerDisplay("Count = {Count}")]
public sealed partial class StoreList<T> : IList<T>, IReadOnlyList<T>, ITrackedCollection
{
    private readonly ListNode<T> _node;

    /// <summary>Creates an empty list.</summary>
    public StoreList() => _node = new ListNode<T>(this);

    /// <summary>Creates a list of the given items.</summary>
    public StoreList(IEnumerable<T> items)
        : this() => AddRange(items);

    /// <summary>The number of items.</summary>
    public int Count
    {
        get
        {
            using var read = _node.BeginRead();
            _node.Counted?.Take();
            return _node.Buffer.Count;
        }
    }

    int ICollection<T>.Count => CountAndRemember();

    int IReadOnlyCollection<T>.Count => CountAndRemember();

    bool ICollection<T>.IsReadOnly => false;

    StateNode ITrackedCollection.Node => _node;

    /// <summary>The item at an index. Writing an equal value does nothing.</summary>
    public T this[int index]
    {
        get
        {
            using var read = _node.BeginRead();
            return ItemAt(index);
        }

        set
        {
            using var write = _node.BeginWrite();
            if (!StateEquality.AreEqual(ItemAt(index), value))
            {
                _node.Splice(index, 1, [value], write.Thread);
            }
        }
    }

    T IList<T>.this[int index]
    {
        get => ItemAsCounted(index);
        set => this[index] = value;
    }

    T IReadOnlyList<T>.this[int index] => ItemAsCounted(index);

    /// <summary>Whether the list has an item equal to this one.</summary>
    public bool Contains(T item) => IndexOf(item) >= 0;

    /// <summary>The index of the first item equal to this one, or -1.</summary>
    public int IndexOf(T item)
    {
        using var items = GetEnumerator();
        return items.Span.IndexOf(item, comparer: null);
    }

    /// <summary>The index of the first item that matches, or -1.</summary>
    public int FindIndex(Predicate<T> match) => Find(match, out _);

    /// <summary>The first item that matches, or the default value.</summary>
    public T? Find(Predicate<T> match)
    {
        Find(match, out var item);
        return item;
    }

    /// <summary>Whether any item matches.</summary>
    public bool Exists(Predicate<T> match) => FindIndex(match) >= 0;

    /// <summary>A copy of the items.</summary>
    public T[] ToArray()
    {
        using var read = _node.BeginRead();
        return _node.Buffer.Items.ToArray();
    }

    /// <inheritdoc/>
    public void CopyTo(T[] array, int arrayIndex)
    {
        using var read = _node.BeginRead();
        CollectionCopy.Into(array, arrayIndex, _node.Counted?.Take() ?? _node.Buffer.Items);
    }

    /// <summary>Enumerates the items as they are now. Later changes, on any thread, don't disturb it.</summary>
    public Enumerator GetEnumerator()
    {
        using var read = _node.BeginRead();
        return new Enumerator(_node, _node.Buffer.Borrow());
    }

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => GetEnumerator();

    internal int CountAndRemember()
    {
        using var read = _node.BeginRead();
        CountedItems<T>.Remember(ref _node.Counted);
        return _node.Buffer.Count;
    }

    internal T ItemAsCounted(int index)
    {
        using var read = _node.BeginRead();
        return index >= _node.Buffer.Count && _node.Counted?.Peek() is { } counted && index < counted.Length ? counted[index] : ItemAt(index);
    }

    internal T[] ItemsAsCounted()
    {
        using var read = _node.BeginRead();
        return _node.Counted?.Take() ?? _node.Buffer.Items.ToArray();
    }

    private T ItemAt(int index, [CallerArgumentExpression(nameof(index))] string? parameterName = null)
    {
        var items = _node.Buffer.Items;
        return (uint)index < (uint)items.Length
            ? items[index]
            : throw new ArgumentOutOfRangeException(parameterName, index, $"The list has {items.Length} items.");
    }

    private int Find(Predicate<T> match, out T? found)
    {
        ArgumentNullException.ThrowIfNull(match);
        var index = 0;
        foreach (var item in this)
        {
            if (match(item))
            {
                found = item;
                return index;
            }

            index++;
        }

        found = default;
        return -1;
    }

    /// <summary>Enumerates the items a list had when the enumerator was made.</summary>
    public struct Enumerator : IEnumerator<T>
    {
        private readonly ArraySegment<T> _items;
        private ListNode<T>? _lender;
        private int _index = -1;

        internal Enumerator(ListNode<T> lender, ArraySegment<T> items) => (_lender, _items) = (lender, items);

        /// <inheritdoc/>
        public readonly T Current => _items[_index];

        readonly object? IEnumerator.Current => Current;

        internal readonly ReadOnlySpan<T> Span => _items;

        /// <inheritdoc/>
        public bool MoveNext() => _index < _items.Count && ++_index < _items.Count;

        /// <inheritdoc/>
        public void Reset() => _index = -1;

        /// <inheritdoc/>
        public void Dispose()
        {
            if (_lender is { } lender)
            {
                _lender = null;
                using var latch = lender.TakeLatch();
                lender.Buffer.Return(_items);
            }
        }
    }
}
