namespace StateStore;

/// <inheritdoc/>
internal abstract class Stage<T>(CollectionNode collection, Stage? source) : Stage(collection, source)
{
    /// <summary>The running sum of its values, which are numbers, once someone has asked.</summary>
    public Selector? Total;

    protected T[] Values = [];

    private RankedRows<T>? _ranked;

    protected Stage(Stage source)
        : this(source.Collection, source)
    {
    }

    /// <summary>Its rows with their indexes. Nothing is put in order until this is read.</summary>
    public RankedRows<T> Ranked => _ranked ?? StoreNode.Publish(ref _ranked, new(this));

    public T this[int row] => Values[row];

    /// <summary>A value as something in which a deep watcher can find the stores.</summary>
    public virtual object? Unpack(T value) => Source is Stage<T> same ? same.Unpack(value) : value;

    protected void Show(int row, T value)
    {
        Values[row] = value;
        Show(row);
    }

    protected override void Grow(int capacity)
    {
        base.Grow(capacity);
        Array.Resize(ref Values, capacity);
    }
}
