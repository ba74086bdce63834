namespace StateStore;

/// <summary>
/// A read-only list that follows a tracked collection through a chain of operators, at the cost of the rows that change. Get one from <c>Live()</c>.
/// It always has what LINQ would give. Its reads are tracked, it is safe from any thread, and an enumeration sees the items as they were when it began.
/// </summary>
/// <remarks>
/// An operator that is called again gives the same view, unless its function captures a local variable, a parameter, or an object that is no store.
/// The functions must not write state. While one throws for any row, so does reading the view.
/// </remarks>
/// <typeparam name="T">The type of the items.</typeparam>
[DebuggerDisplay("Count = {Count}")]
[DebuggerTypeProxy(typeof(ItemsView<>))]
[SuppressMessage("Naming", "CA1710", Justification = "It is named for what it is, like StoreList.")]
public partial class StoreView<T> : IReadOnlyList<T>, IList<T>, IDerivedCollection
{
    internal StoreView(Stage<T> stage) => Stage = stage;

    /// <summary>The number of items. Whoever reads only this doesn't depend on which they are.</summary>
    public int Count => Stage.Read(Stage.CountSelector);

    int ICollection<T>.Count => CountAndRemember();

    int IReadOnlyCollection<T>.Count => CountAndRemember();

    bool ICollection<T>.IsReadOnly => true;

    internal Stage<T> Stage { get; }

    /// <summary>The item at an index, in O(log n).</summary>
    public T this[int index] => Read(index, static (rows, index) => ItemAt(rows, index));

    T IList<T>.this[int index]
    {
        get => ItemAsCounted(index);
        set => throw ReadOnly();
    }

    T IReadOnlyList<T>.this[int index] => ItemAsCounted(index);

    private T[] Items => Read(0, static (rows, _) => rows.Items);

    /// <summary>Whether the view has an item equal to this one.</summary>
    public bool Contains(T item) => IndexOf(item) >= 0;

    /// <summary>The index of the first item equal to this one, or -1.</summary>
    public int IndexOf(T item) => Array.IndexOf(Items, item);

    /// <summary>A copy of the items.</summary>
    public T[] ToArray() => [.. Items];

    /// <inheritdoc/>
    public void CopyTo(T[] array, int arrayIndex) => CollectionCopy.Into(array, arrayIndex, ItemsAsCounted());

    /// <summary>Enumerates the items as they are now. Later changes, on any thread, don't disturb it.</summary>
    public IEnumerator<T> GetEnumerator() => new ArraySegment<T>(Items).GetEnumerator();

    void ICollection<T>.Add(T item) => throw ReadOnly();

    void ICollection<T>.Clear() => throw ReadOnly();

    bool ICollection<T>.Remove(T item) => throw ReadOnly();

    void IList<T>.Insert(int index, T item) => throw ReadOnly();

    void IList<T>.RemoveAt(int index) => throw ReadOnly();

    void IDerivedCollection.Track() => ReadVersion();

    void IDerivedCollection.TrackDeep(List<(Source Source, long Version)> inputs)
    {
        inputs.Add((Stage.Ranked, Read(0, static (rows, _) => rows.Version)));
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

    private static T ItemAt(RankedRows<T> rows, int index) => (uint)index < (uint)rows.Count
        ? rows[rows.RowAt(index)]
        : throw new ArgumentOutOfRangeException(nameof(index), index, $"The view has {rows.Count} items.");

    private TResult Read<TResult>(int argument, Func<RankedRows<T>, int, TResult> read) =>
        Operation.Read(Stage.Home, (rows: Stage.Ranked, argument, read), static (call, thread) =>
        {
            call.rows.ReadFromOutside(thread)?.Throw();
            return call.read(call.rows, call.argument);
        });

    // An exception is left for whoever reads the items.
    private long ReadVersion() => Operation.Read(Stage.Home, Stage.Ranked, static (rows, thread) => rows.ReadFromOutside(thread) is null ? rows.Version : 0);

    private int CountAndRemember() => ThreadState.IsInOperation ? Count : Read(0, static (rows, _) => rows.CountAndRemember());

    private T[] ItemsAsCounted() => ThreadState.IsInOperation ? Items : Read(0, static (rows, _) => rows.TakeCountedItems() ?? rows.Items);

    private T ItemAsCounted(int index) => ThreadState.IsInOperation ? this[index] : Read(index, static (rows, index) =>
        index >= rows.Count && rows.CountedItems is { } counted && index < counted.Length ? counted[index] : ItemAt(rows, index));
}
