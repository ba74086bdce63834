namespace StateStore;

/// <summary>The least or greatest value of a stage, which is the first of its values in order.</summary>
internal static class Extreme
{
    /// <summary>As in LINQ, nulls don't count, and with no value a type that can be null gives null.</summary>
    public static T? Of<T>(Stage<T> values, Operator kind)
    {
        var sorted = values.Derived.GetOrAdd(
            new(kind, comparer: Sorting<T, T>.Fixed(null)),
            values,
            static (values, key) => new Sorting<T, T>(values, static value => value, new NullsLast<T>(key), isDescending: false));
        return sorted.Read(sorted.Ranked.First) is (true, var first) ? first
            : default(T) is null ? default
            : throw Totals.NoItems(kind == Operator.Min ? "minimum" : "maximum");
    }

    private sealed class NullsLast<T>(StageKey key) : IComparer<T>
    {
        private readonly IComparer<T> _comparer = (IComparer<T>?)key.Comparer ?? Comparer<T>.Default;

        public int Compare(T? x, T? y) =>
            x is null || y is null ? (x is null).CompareTo(y is null)
            : key.Kind == Operator.Min ? _comparer.Compare(x, y)
            : _comparer.Compare(y, x);
    }
}

internal partial class RankedRows<T>
{
    private Reading<(bool, T)>? _first;

    public Selector<(bool Exists, T Value)> First => _first ?? StoreNode.Publish(ref _first, new(this, static stage =>
        stage is RankedRows<T> { Count: > 0 } rows ? (true, rows[rows.RowAt(0)]) : default));
}
