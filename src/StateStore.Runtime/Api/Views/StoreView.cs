namespace StateStore;

/// <summary>
/// A read-only list that follows a tracked collection through a chain of operators, at the cost of the rows that change. Get one from <c>Live()</c>.
/// It always has what LINQ would give. Its reads are tracked, it is safe from any thread, and an enumeration sees the items as they were when it began.
/// </summary>
/// <remarks>
/// Calling an operator again, as a selector does each time it runs, reuses the view from before, unless its function captures a local variable, a parameter, or an object that is no store.
/// The functions must not write state. While one throws for any row, so does reading the view.
/// While nothing observes it, a read compares every row's inputs, and still runs the functions only for rows that changed. The first enumeration after a
/// change copies the rows.
/// </remarks>
/// <typeparam name="T">The type of the items.</typeparam>
[DebuggerDisplay("Count = {Count}")]
[DebuggerTypeProxy(typeof(ItemsView<>))]
[SuppressMessage("Naming", "CA1710", Justification = "It is named for what it is, like StoreList.")]
public partial class StoreView<T> : IReadOnlyList<T>, IList<T>, IDerivedCollection
{
    private readonly IViewItems<T> _items;

    internal StoreView(Stage<T> stage)
        : this(stage, new RankedList<T>(stage.Ranked))
    {
    }

    internal StoreView(Stage<T> stage, IViewItems<T> items) => (Stage, _items) = (stage, items);

    /// <summary>The number of items. A selector that reads only this doesn't run again while the number stays the same.</summary>
    public int Count => Stage.Read(Stage.CountSelector);

    int ICollection<T>.Count => _items.CountAndRemember();

    int IReadOnlyCollection<T>.Count => _items.CountAndRemember();

    bool ICollection<T>.IsReadOnly => true;

    internal Stage<T> Stage { get; }

    /// <summary>The item at an index, in O(log n).</summary>
    public T this[int index] => _items.ItemAt(index);

    T IList<T>.this[int index]
    {
        get => _items.ItemAsCounted(index);
        set => throw ReadOnly();
    }

    T IReadOnlyList<T>.this[int index] => _items.ItemAsCounted(index);

    /// <summary>Whether the view has an item equal to this one.</summary>
    public bool Contains(T item) => IndexOf(item) >= 0;

    /// <summary>The index of the first item equal to this one, or -1.</summary>
    public int IndexOf(T item) => _items.IndexOf(item);

    /// <summary>A copy of the items.</summary>
    public T[] ToArray() => _items.ToArray();

    /// <inheritdoc/>
    public void CopyTo(T[] array, int arrayIndex) => CollectionCopy.Into(array, arrayIndex, _items.ItemsAsCounted());

    /// <summary>Enumerates the items as they are now. Later changes, on any thread, don't disturb it.</summary>
    public IEnumerator<T> GetEnumerator() => _items.Enumerate();

    void ICollection<T>.Add(T item) => throw ReadOnly();

    void ICollection<T>.Clear() => throw ReadOnly();

    bool ICollection<T>.Remove(T item) => throw ReadOnly();

    void IList<T>.Insert(int index, T item) => throw ReadOnly();

    void IList<T>.RemoveAt(int index) => throw ReadOnly();

    void IDerivedCollection.Track() => _items.Track();

    void IDerivedCollection.TrackDeep(List<(Source Source, long Version)> inputs)
    {
        var items = _items.Track();
        (items as Selector)?.Error?.Throw();
        inputs.Add((items, items.Version));
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>() && typeof(T) != typeof(string))
        {
            var insides = Stage.Derived.GetOrAdd(new(Operator.Deep), Stage, static (stage, _) =>
            {
                var inner = new InnerChanges();
                return new Projection<T, long>(stage, item => inner.VersionOf(stage.Unpack(item), ThreadState.Current));
            }).Ranked;
            insides.ReadFromOutside(ThreadState.Current)?.Throw();
            inputs.Add((insides, insides.Version));
        }
    }

    internal static StoreView<T> Of(Stage<T> stage) => (StoreView<T>)(stage.View ??= new StoreView<T>(stage));

    private static NotSupportedException ReadOnly() => new("A live view is read-only. Change the collection that it comes from.");

    // An exception is left for whoever reads the items.
    private long ReadVersion() => _items.Track().Version;
}
