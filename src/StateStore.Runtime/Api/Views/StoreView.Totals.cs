namespace StateStore;

// The operators that give one value. A selector or watcher that calls one depends on that value alone.
public partial class StoreView<T>
{
    /// <summary>Whether there are any items.</summary>
    public bool Any() => HasRows(Stage);

    /// <summary>Whether any item matches, kept up to date in O(1) for each change.</summary>
    public bool Any(Func<T, bool> predicate) => HasRows(Filter<T>.Of(Stage, predicate));

    /// <summary>Whether every item matches, kept up to date in O(1) for each change.</summary>
    public bool All(Func<T, bool> predicate) => !HasRows(Filter<T>.Of(Stage, predicate, wanted: false));

    /// <summary>The least item, kept up to date in O(log n) for each change. Nulls don't count.</summary>
    /// <exception cref="InvalidOperationException">There are no items, and the type can't be null.</exception>
    public T? Min() => Extreme.Of(Stage, Operator.Min);

    /// <summary>The greatest item, kept up to date in O(log n) for each change. Nulls don't count.</summary>
    /// <inheritdoc cref="Min()" path="/exception"/>
    public T? Max() => Extreme.Of(Stage, Operator.Max);

    /// <summary>The least of a value for each item, kept up to date in O(log n) for each change. Nulls don't count.</summary>
    /// <inheritdoc cref="Min()" path="/exception"/>
    public TResult? Min<TResult>(Func<T, TResult> selector) => Measure(selector).Min();

    /// <summary>The greatest of a value for each item, kept up to date in O(log n) for each change. Nulls don't count.</summary>
    /// <inheritdoc cref="Min()" path="/exception"/>
    public TResult? Max<TResult>(Func<T, TResult> selector) => Measure(selector).Max();

    /// <summary>The sum of a number for each item, kept up to date in O(1) for each change. Nulls don't count. It is exact until it is rounded once, so it never drifts.</summary>
    /// <exception cref="OverflowException">The sum doesn't fit its type.</exception>
    public int Sum(Func<T, int> selector) => Measure(selector).Sum();

    /// <inheritdoc cref="Sum(Func{T, int})"/>
    public int? Sum(Func<T, int?> selector) => Measure(selector).Sum();

    /// <inheritdoc cref="Sum(Func{T, int})"/>
    public long Sum(Func<T, long> selector) => Measure(selector).Sum();

    /// <inheritdoc cref="Sum(Func{T, int})"/>
    public long? Sum(Func<T, long?> selector) => Measure(selector).Sum();

    /// <inheritdoc cref="Sum(Func{T, int})"/>
    public float Sum(Func<T, float> selector) => Measure(selector).Sum();

    /// <inheritdoc cref="Sum(Func{T, int})"/>
    public float? Sum(Func<T, float?> selector) => Measure(selector).Sum();

    /// <inheritdoc cref="Sum(Func{T, int})"/>
    public double Sum(Func<T, double> selector) => Measure(selector).Sum();

    /// <inheritdoc cref="Sum(Func{T, int})"/>
    public double? Sum(Func<T, double?> selector) => Measure(selector).Sum();

    /// <inheritdoc cref="Sum(Func{T, int})"/>
    public decimal Sum(Func<T, decimal> selector) => Measure(selector).Sum();

    /// <inheritdoc cref="Sum(Func{T, int})"/>
    public decimal? Sum(Func<T, decimal?> selector) => Measure(selector).Sum();

    /// <summary>The mean of a number for each item, kept up to date in O(1) for each change. Nulls don't count.</summary>
    /// <exception cref="InvalidOperationException">There are no items, and the type is not nullable.</exception>
    public double Average(Func<T, int> selector) => Measure(selector).Average();

    /// <inheritdoc cref="Average(Func{T, int})"/>
    public double? Average(Func<T, int?> selector) => Measure(selector).Average();

    /// <inheritdoc cref="Average(Func{T, int})"/>
    public double Average(Func<T, long> selector) => Measure(selector).Average();

    /// <inheritdoc cref="Average(Func{T, int})"/>
    public double? Average(Func<T, long?> selector) => Measure(selector).Average();

    /// <inheritdoc cref="Average(Func{T, int})"/>
    public float Average(Func<T, float> selector) => Measure(selector).Average();

    /// <inheritdoc cref="Average(Func{T, int})"/>
    public float? Average(Func<T, float?> selector) => Measure(selector).Average();

    /// <inheritdoc cref="Average(Func{T, int})"/>
    public double Average(Func<T, double> selector) => Measure(selector).Average();

    /// <inheritdoc cref="Average(Func{T, int})"/>
    public double? Average(Func<T, double?> selector) => Measure(selector).Average();

    /// <inheritdoc cref="Average(Func{T, int})"/>
    public decimal Average(Func<T, decimal> selector) => Measure(selector).Average();

    /// <inheritdoc cref="Average(Func{T, int})"/>
    public decimal? Average(Func<T, decimal?> selector) => Measure(selector).Average();

    private static bool HasRows(Stage stage) => stage.Read(stage.HasRowsSelector);

    private StoreView<TResult> Measure<TResult>(Func<T, TResult> selector) => StoreView<TResult>.Of(Projection<T, TResult>.Of(Stage, Operator.Measure, selector));
}
