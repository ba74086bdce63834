namespace StateStore;

/// <summary>Reads the running total of a stage of numbers. The type of its values decides which of these fits.</summary>
internal static class Totals
{
    public static (Int128 Sum, long Count) OfIntegers<T>(Stage<T> numbers, Func<T, Int128?> widen) => Read<T, Int128, IntegerSum>(numbers, widen, static () => new());

    public static (double Sum, long Count) OfDoubles<T>(Stage<T> numbers, Func<T, double?> widen) => Read<T, double, DoubleSum>(numbers, widen, static () => new());

    public static (decimal Sum, long Count) OfDecimals<T>(Stage<T> numbers, Func<T, decimal?> widen) => Read<T, decimal, DecimalSum>(numbers, widen, static () => new());

    public static double? Mean(this (Int128 Sum, long Count) total) => total.Count == 0 ? null : (double)total.Sum / total.Count;

    public static double? Mean(this (double Sum, long Count) total) => total.Count == 0 ? null : total.Sum / total.Count;

    public static decimal? Mean(this (decimal Sum, long Count) total) => total.Count == 0 ? null : total.Sum / total.Count;

    public static InvalidOperationException NoItems(string wanted) =>
        new($"The view has no items, so it has no {wanted}. Check Any() first, or select a nullable type to get null.");

    private static (TNumber Sum, long Count) Read<T, TNumber, TSum>(Stage<T> numbers, Func<T, TNumber?> widen, Func<TSum> newSum)
        where TNumber : struct
        where TSum : IExactSum<TNumber> =>
        numbers.Read((Total<T, TNumber>)(numbers.Total ?? StoreNode.Publish(ref numbers.Total, new Total<T, TNumber>(numbers, widen, newSum()))));

    private sealed class IntegerSum : IExactSum<Int128>
    {
        public Int128 Value { get; private set; }

        public void Add(Int128 number, int sign) => Value += sign > 0 ? number : -number;
    }
}
