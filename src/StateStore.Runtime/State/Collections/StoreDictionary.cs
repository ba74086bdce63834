using System.Collections;

namespace StateStore;

/// <summary>
/// A dictionary whose reads are tracked per key, missing keys included, and whose writes are transactional. It keeps keys in
/// the order they were added. It is safe from any thread, and an enumeration sees the entries as they were when it began.
/// </summary>
/// <typeparam name="TKey">The type of the keys.</typeparam>
/// <typeparam name="TValue">The type of the values.</typeparam>
[DebuggerDisplay("Count = {Count}")]
public sealed partial class StoreDictionary<TKey, TValue> : IDictionary<TKey, TValue>, IReadOnlyDictionary<TKey, TValue>, ITrackedCollection
    where TKey : notnull
{
    private readonly TableNode<TKey, TValue> _node;

    /// <summary>Creates an empty dictionary.</summary>
    public StoreDictionary()
        : this(comparer: null)
    {
    }

    /// <summary>Creates an empty dictionary that compares keys with the given comparer.</summary>
    public StoreDictionary(IEqualityComparer<TKey>? comparer) => _node = new(this, comparer, isSet: false);

    /// <summary>Creates a dictionary of the given entries.</summary>
    public StoreDictionary(IEnumerable<KeyValuePair<TKey, TValue>> entries, IEqualityComparer<TKey>? comparer = null)
        : this(comparer)
    {
        foreach (var (key, value) in CollectionCopy.Of(entries))
        {
            Add(key, value);
        }
    }

    /// <summary>How keys are compared.</summary>
    public IEqualityComparer<TKey> Comparer => _node.Table.Comparer;

    /// <summary>The number of entries.</summary>
    public int Count => _node.Count(remember: false);

    /// <summary>A copy of the keys. Reading it depends on which keys there are, not on their values.</summary>
    public IReadOnlyList<TKey> Keys => CopyKeys();

    /// <summary>A copy of the values.</summary>
    public IReadOnlyList<TValue> Values => CopyValues();

    int ICollection<KeyValuePair<TKey, TValue>>.Count => _node.Count(remember: true);

    bool ICollection<KeyValuePair<TKey, TValue>>.IsReadOnly => false;

    ICollection<TKey> IDictionary<TKey, TValue>.Keys => CopyKeys();

    ICollection<TValue> IDictionary<TKey, TValue>.Values => CopyValues();

    IEnumerable<TKey> IReadOnlyDictionary<TKey, TValue>.Keys => CopyKeys();

    IEnumerable<TValue> IReadOnlyDictionary<TKey, TValue>.Values => CopyValues();

    StateNode ITrackedCollection.Node => _node;

    /// <summary>The value of a key. Writing an equal value does nothing.</summary>
    /// <exception cref="KeyNotFoundException">The key is read and isn't there.</exception>
    public TValue this[TKey key]
    {
        get => _node.TryGet(key, out var value) ? value : throw new KeyNotFoundException($"The key '{key}' is not in the dictionary.");
        set
        {
            using var write = _node.BeginWrite();
            _node.Set(key, value, write.Thread);
        }
    }

    /// <inheritdoc/>
    public bool ContainsKey(TKey key) => _node.TryGet(key, out _);

    /// <summary>Whether any key has this value.</summary>
    public bool ContainsValue(TValue value) => Array.IndexOf(CopyValues(), value) >= 0;

    /// <inheritdoc/>
    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out TValue value) => _node.TryGet(key, out value);

    /// <summary>Enumerates the entries as they are now. Later changes, on any thread, don't disturb it.</summary>
    public Enumerator GetEnumerator() => new(_node.Enumerate());

    IEnumerator<KeyValuePair<TKey, TValue>> IEnumerable<KeyValuePair<TKey, TValue>>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    bool ICollection<KeyValuePair<TKey, TValue>>.Contains(KeyValuePair<TKey, TValue> item) =>
        _node.TryGet(item.Key, out var value) && EqualityComparer<TValue>.Default.Equals(value, item.Value);

    void ICollection<KeyValuePair<TKey, TValue>>.CopyTo(KeyValuePair<TKey, TValue>[] array, int arrayIndex) =>
        CollectionCopy.Into(array, arrayIndex, _node.PairsAsCounted());

    private TKey[] CopyKeys()
    {
        using var read = _node.BeginReadOfKeys();
        return _node.Table.ToArray(static entry => entry.Key);
    }

    private TValue[] CopyValues()
    {
        using var read = _node.BeginRead();
        return _node.Table.ToArray(static entry => entry.Value);
    }

    /// <summary>Enumerates the entries a dictionary had when the enumerator was made.</summary>
    public struct Enumerator : IEnumerator<KeyValuePair<TKey, TValue>>
    {
        private TableEnumerator<TKey, TValue> _entries;

        internal Enumerator(TableEnumerator<TKey, TValue> entries) => _entries = entries;

        /// <inheritdoc/>
        public readonly KeyValuePair<TKey, TValue> Current => _entries.Current;

        readonly object IEnumerator.Current => Current;

        /// <inheritdoc/>
        public bool MoveNext() => _entries.MoveNext();

        /// <inheritdoc/>
        public void Dispose() => _entries.Dispose();

        readonly void IEnumerator.Reset() => throw new NotSupportedException("Get a new enumerator instead.");
    }
}
