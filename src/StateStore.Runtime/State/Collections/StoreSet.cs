using System.Collections;

namespace StateStore;

/// <summary>
/// A set whose reads are tracked per item, missing items included, and whose writes are transactional. It keeps items in
/// the order they were added. It is safe from any thread, and an enumeration sees the items as they were when it began.
/// </summary>
/// <typeparam name="T">The type of the items.</typeparam>
/// <remarks>It holds no null.</remarks>
[DebuggerDisplay("Count = {Count}")]
public sealed partial class StoreSet<T> : ISet<T>, IReadOnlySet<T>, ITrackedCollection
    where T : notnull
{
    private readonly TableNode<T, NoResult> _node;

    /// <summary>Creates an empty set.</summary>
    public StoreSet()
        : this(comparer: null)
    {
    }

    /// <summary>Creates an empty set that compares items with the given comparer.</summary>
    public StoreSet(IEqualityComparer<T>? comparer) => _node = new(this, comparer, isSet: true);

    /// <summary>Creates a set of the given items.</summary>
    public StoreSet(IEnumerable<T> items, IEqualityComparer<T>? comparer = null)
        : this(comparer) => UnionWith(items);

    /// <summary>How items are compared.</summary>
    public IEqualityComparer<T> Comparer => _node.Table.Comparer;

    /// <summary>The number of items.</summary>
    public int Count => _node.Count(remember: false);

    int ICollection<T>.Count => _node.Count(remember: true);

    bool ICollection<T>.IsReadOnly => false;

    StateNode ITrackedCollection.Node => _node;

    /// <inheritdoc/>
    public bool Contains(T item) => item is not null && _node.TryGet(item, out _);

    /// <inheritdoc/>
    public bool IsSubsetOf(IEnumerable<T> other) => Copy().IsSubsetOf(other);

    /// <inheritdoc/>
    public bool IsProperSubsetOf(IEnumerable<T> other) => Copy().IsProperSubsetOf(other);

    /// <inheritdoc/>
    public bool IsSupersetOf(IEnumerable<T> other) => Copy().IsSupersetOf(other);

    /// <inheritdoc/>
    public bool IsProperSupersetOf(IEnumerable<T> other) => Copy().IsProperSupersetOf(other);

    /// <inheritdoc/>
    public bool Overlaps(IEnumerable<T> other) => Copy().Overlaps(other);

    /// <inheritdoc/>
    public bool SetEquals(IEnumerable<T> other) => Copy().SetEquals(other);

    /// <inheritdoc/>
    public void CopyTo(T[] array, int arrayIndex) =>
        CollectionCopy.Into(array, arrayIndex, Array.ConvertAll(_node.PairsAsCounted(), static pair => pair.Key));

    /// <summary>Enumerates the items as they are now. Later changes, on any thread, don't disturb it.</summary>
    public Enumerator GetEnumerator() => new(_node.Enumerate());

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private HashSet<T> Copy()
    {
        var copy = new HashSet<T>(Comparer);
        foreach (var item in this)
        {
            copy.Add(item);
        }

        return copy;
    }

    /// <summary>Enumerates the items a set had when the enumerator was made.</summary>
    public struct Enumerator : IEnumerator<T>
    {
        private TableEnumerator<T, NoResult> _entries;

        internal Enumerator(TableEnumerator<T, NoResult> entries) => _entries = entries;

        /// <inheritdoc/>
        public readonly T Current => _entries.Current.Key;

        readonly object IEnumerator.Current => Current;

        /// <inheritdoc/>
        public bool MoveNext() => _entries.MoveNext();

        /// <inheritdoc/>
        public void Dispose() => _entries.Dispose();

        readonly void IEnumerator.Reset() => throw new NotSupportedException("Get a new enumerator instead.");
    }
}
