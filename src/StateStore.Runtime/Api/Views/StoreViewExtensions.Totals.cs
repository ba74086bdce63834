namespace StateStore;

// Sums and averages of views of numbers, with LINQ's overloads.
public static partial class StoreViewExtensions
{
    /// <summary>The sum, kept up to date in O(1) for each change. Nulls don't count. It is exact until it is rounded once, so it never drifts.</summary>
    /// <exception cref="OverflowException">The sum doesn't fit its type.</exception>
    public static int Sum(this StoreView<int> view) => checked((int)Totals.OfIntegers(Numbers(view), static number => number).Sum);

    /// <inheritdoc cref="Sum(StoreView{int})"/>
    public static int? Sum(this StoreView<int?> view) => checked((int)Totals.OfIntegers(Numbers(view), static number => number).Sum);

    /// <inheritdoc cref="Sum(StoreView{int})"/>
    public static long Sum(this StoreView<long> view) => checked((long)Totals.OfIntegers(Numbers(view), static number => number).Sum);

    /// <inheritdoc cref="Sum(StoreView{int})"/>
    public static long? Sum(this StoreView<long?> view) => checked((long)Totals.OfIntegers(Numbers(view), static number => number).Sum);

    /// <inheritdoc cref="Sum(StoreView{int})"/>
    public static float Sum(this StoreView<float> view) => (float)Totals.OfDoubles(Numbers(view), static number => number).Sum;

    /// <inheritdoc cref="Sum(StoreView{int})"/>
    public static float? Sum(this StoreView<float?> view) => (float)Totals.OfDoubles(Numbers(view), static number => number).Sum;

    /// <inheritdoc cref="Sum(StoreView{int})"/>
    public static double Sum(this StoreView<double> view) => Totals.OfDoubles(Numbers(view), static number => number).Sum;

    /// <inheritdoc cref="Sum(StoreView{int})"/>
    public static double? Sum(this StoreView<double?> view) => Totals.OfDoubles(Numbers(view), static number => number).Sum;

    /// <inheritdoc cref="Sum(StoreView{int})"/>
    public static decimal Sum(this StoreView<decimal> view) => Totals.OfDecimals(Numbers(view), static number => number).Sum;

    /// <inheritdoc cref="Sum(StoreView{int})"/>
    public static decimal? Sum(this StoreView<decimal?> view) => Totals.OfDecimals(Numbers(view), static number => number).Sum;

    /// <summary>The mean, kept up to date in O(1) for each change. Nulls don't count.</summary>
    /// <exception cref="InvalidOperationException">There are no items, and the type is not nullable.</exception>
    public static double Average(this StoreView<int> view) => Totals.OfIntegers(Numbers(view), static number => number).Mean() ?? throw NoAverage();

    /// <inheritdoc cref="Average(StoreView{int})"/>
    public static double? Average(this StoreView<int?> view) => Totals.OfIntegers(Numbers(view), static number => number).Mean();

    /// <inheritdoc cref="Average(StoreView{int})"/>
    public static double Average(this StoreView<long> view) => Totals.OfIntegers(Numbers(view), static number => number).Mean() ?? throw NoAverage();

    /// <inheritdoc cref="Average(StoreView{int})"/>
    public static double? Average(this StoreView<long?> view) => Totals.OfIntegers(Numbers(view), static number => number).Mean();

    /// <inheritdoc cref="Average(StoreView{int})"/>
    public static float Average(this StoreView<float> view) => (float?)Totals.OfDoubles(Numbers(view), static number => number).Mean() ?? throw NoAverage();

    /// <inheritdoc cref="Average(StoreView{int})"/>
    public static float? Average(this StoreView<float?> view) => (float?)Totals.OfDoubles(Numbers(view), static number => number).Mean();

    /// <inheritdoc cref="Average(StoreView{int})"/>
    public static double Average(this StoreView<double> view) => Totals.OfDoubles(Numbers(view), static number => number).Mean() ?? throw NoAverage();

    /// <inheritdoc cref="Average(StoreView{int})"/>
    public static double? Average(this StoreView<double?> view) => Totals.OfDoubles(Numbers(view), static number => number).Mean();

    /// <inheritdoc cref="Average(StoreView{int})"/>
    public static decimal Average(this StoreView<decimal> view) => Totals.OfDecimals(Numbers(view), static number => number).Mean() ?? throw NoAverage();

    /// <inheritdoc cref="Average(StoreView{int})"/>
    public static decimal? Average(this StoreView<decimal?> view) => Totals.OfDecimals(Numbers(view), static number => number).Mean();

    private static Stage<T> Numbers<T>(StoreView<T> view)
    {
        ArgumentNullException.ThrowIfNull(view);
        return view.Stage;
    }

    private static InvalidOperationException NoAverage() => Totals.NoItems("average");
}
