namespace StateStore;

/// <summary>The rows of its source, compared by a key. It only says which of two comes first: <see cref="RankedRows{T}"/> does the sorting.</summary>
internal abstract class Sorting<T>(Stage<T> source) : FunctionStage<T, T>(source)
{
    /// <summary>The order that decides between equal keys: that from before the first <c>OrderBy</c>.</summary>
    public abstract Stage Unsorted { get; }

    public sealed override string Description => $"a sort key of {base.Description}";

    /// <summary>Compares by this key and those it is a <c>ThenBy</c> of.</summary>
    public abstract int CompareKeys(int left, int right);

    protected sealed override ref T ArgumentOf(int row) => ref Values[row];
}

/// <inheritdoc/>
internal sealed class Sorting<T, TKey>(Stage<T> source, Func<T, TKey> keyOf, IComparer<TKey>? comparer, bool isDescending, Sorting<T>? primary = null) : Sorting<T>(source)
{
    private TKey[] _keys = [];

    public override Stage Unsorted { get; } = primary?.Unsorted ?? source;

    public static Sorting<T, TKey> Of(Stage<T> source, Operator kind, Func<T, TKey> keySelector, IComparer<TKey>? comparer)
    {
        ArgumentNullException.ThrowIfNull(keySelector);
        return source.Derived.GetOrAdd(new(kind, keySelector, Fixed(comparer)), source, static (source, key) => new Sorting<T, TKey>(
            source,
            (Func<T, TKey>)key.Function!,
            (IComparer<TKey>?)key.Comparer,
            isDescending: key.Kind is Operator.OrderByDescending or Operator.ThenByDescending,
            primary: key.Kind is Operator.ThenBy or Operator.ThenByDescending ? (Sorting<T>)source : null));
    }

    /// <summary>The default comparer of text follows the culture of whichever thread compares, and rows that are in order have to stay so.</summary>
    public static IComparer<TKey>? Fixed(IComparer<TKey>? comparer) =>
        typeof(TKey) == typeof(string) && (comparer is null || comparer == Comparer<TKey>.Default) ? (IComparer<TKey>)StringComparer.CurrentCulture : comparer;

    public override int Compare(int left, int right) => CompareKeys(left, right) is not 0 and var order ? order : Unsorted.Compare(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override int CompareKeys(int left, int right)
    {
        if (primary?.CompareKeys(left, right) is not (null or 0) and { } order)
        {
            return order;
        }

        var (first, second) = isDescending ? (_keys[right], _keys[left]) : (_keys[left], _keys[right]);
        return comparer is null ? Comparer<TKey>.Default.Compare(first, second) : comparer.Compare(first, second);
    }

    protected override void Apply(int row)
    {
        var key = keyOf(Values[row]);
        if (!Has(row) || !SameValue<TKey>.AreSame(_keys[row], key))
        {
            _keys[row] = key;
            Show(row);
        }
    }

    protected override void Clear(int row) => (_keys[row], Values[row]) = (default!, default!);

    protected override void Grow(int capacity)
    {
        base.Grow(capacity);
        Array.Resize(ref _keys, capacity);
    }
}
