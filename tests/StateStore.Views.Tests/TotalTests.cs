using System.Globalization;
using System.Numerics;
using CsCheck;

namespace StateStore.Tests;

public class TotalTests
{
    [Fact]
    public void A_floating_point_sum_does_not_drift()
    {
        var numbers = new StoreList<double>([0.1, 0.2]);
        var view = numbers.Live();
        foreach (var visitor in (double[])[1e17, double.MaxValue, 1e-300, double.NaN, double.PositiveInfinity, double.NegativeInfinity])
        {
            numbers.Add(visitor);
            Assert.Equal(numbers.Sum(), view.Sum());
            numbers.RemoveAt(2);
            Assert.Equal(0.1 + 0.2, view.Sum());
        }
    }

    [Fact]
    public void The_sum_of_two_doubles_is_rounded_as_the_processor_rounds_it() => Seeded.ForAll(
        Gen.Select(Gen.Long, Gen.Long, Gen.Int[0, 70]),
        bits =>
        {
            // The second is near the first in size, or else it would mostly vanish.
            var first = BitConverter.Int64BitsToDouble(bits.Item3 % 10 == 0 ? bits.Item1 >>> 11 : bits.Item1 * 0x2545F4914F6CDD1D);
            var second = Math.ScaleB(first * ((bits.Item2 * 0x2545F4914F6CDD1D) / (double)long.MaxValue), -bits.Item3);

            Assert.Equal(first + second, new StoreList<double>([first, second]).Live().Sum());
        },
        count: 2000);

    [Fact]
    public void A_sum_of_many_doubles_is_the_exact_one_rounded_once() => Seeded.ForAll(Gen.Select(Gen.Int, Gen.Int[0, 80]).Array[1, 30], parts =>
    {
        var exact = parts.Aggregate(BigInteger.Zero, (sum, part) => sum + ((BigInteger)part.Item1 << part.Item2));

        var sum = new StoreList<double>(parts.Select(part => Math.ScaleB(part.Item1, part.Item2))).Live().Sum();

        Assert.Equal(double.Parse(exact.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture), sum);
    });

    [Fact]
    public void A_decimal_sum_keeps_no_digits_of_what_has_left()
    {
        var prices = new StoreList<decimal>([2m, -0.5m]);
        var view = prices.Live();
        foreach (var visitor in (decimal[])[1.500m, 1m / 3, 70_000_000_000_000_000_000_000_000_000m, -9m - (1m / 3)])
        {
            prices.Insert(0, visitor);
            Assert.Equal(Text(visitor + 1.5m), Text(view.Sum()));
            prices.RemoveAt(0);
            Assert.Equal("1.5", Text(view.Sum()));
        }

        static string Text(decimal number) => number.ToString(CultureInfo.InvariantCulture);
    }

    [Fact]
    public void A_sum_that_does_not_fit_throws_until_it_fits_again()
    {
        var (ints, longs, decimals) = (new StoreList<int>([int.MaxValue, 1]), new StoreList<long>([long.MinValue, -1]), new StoreList<decimal>([decimal.MaxValue, 1]));
        var (intView, longView, decimalView) = (ints.Live(), longs.Live(), decimals.Live());
        Assert.Throws<OverflowException>(() => intView.Sum());
        Assert.Throws<OverflowException>(() => longView.Sum());
        Assert.Throws<OverflowException>(() => decimalView.Sum());
        Assert.Equal(ints.Average(), intView.Average());

        (ints[1], longs[1], decimals[1]) = (0, 0, 0);

        Assert.Equal((int.MaxValue, long.MinValue, decimal.MaxValue), (intView.Sum(), longView.Sum(), decimalView.Sum()));
    }

    [Fact]
    public void Every_type_of_number_gives_what_LINQ_gives()
    {
        var list = new StoreList<int?>([1, null, 2, 8]);
        var view = list.Live();

        Assert.Equal((list.Sum(), list.Average()), (view.Sum(), view.Average()));
        Assert.Equal((list.Sum(n => (long?)n), list.Average(n => (long?)n)), (view.Sum(n => (long?)n), view.Average(n => (long?)n)));
        Assert.Equal((list.Sum(n => n / 4f), list.Average(n => n / 4f)), (view.Sum(n => n / 4f), view.Average(n => n / 4f)));
        Assert.Equal((list.Sum(n => n / 4d), list.Average(n => n / 4d)), (view.Sum(n => n / 4d), view.Average(n => n / 4d)));
        Assert.Equal((list.Sum(n => n / 4m), list.Average(n => n / 4m)), (view.Sum(n => n / 4m), view.Average(n => n / 4m)));
        Assert.Equal((list.Sum(n => n ?? 0), list.Average(n => n ?? 0)), (view.Sum(n => n ?? 0), view.Average(n => n ?? 0)));
        Assert.Equal((list.Sum(n => n ?? 0L), list.Average(n => n ?? 0L)), (view.Sum(n => n ?? 0L), view.Average(n => n ?? 0L)));
        Assert.Equal((list.Sum(n => n ?? 0f), list.Average(n => n ?? 0f)), (view.Sum(n => n ?? 0f), view.Average(n => n ?? 0f)));
        Assert.Equal((list.Sum(n => n ?? 0d), list.Average(n => n ?? 0d)), (view.Sum(n => n ?? 0d), view.Average(n => n ?? 0d)));
        Assert.Equal((list.Sum(n => n ?? 0m), list.Average(n => n ?? 0m)), (view.Sum(n => n ?? 0m), view.Average(n => n ?? 0m)));
        Assert.Equal((1, 8), (view.Min(), view.Max()));
    }

    [Fact]
    public void With_no_items_a_nullable_result_is_null_and_any_other_throws()
    {
        var view = new StoreList<int>().Live();

        Assert.Equal((0, null, null, null), (view.Sum(), view.Average(n => (int?)n), view.Min(n => (int?)n), view.Max(n => $"{n}")));
        Assert.Equal((false, true), (view.Any(), view.All(n => n > 0)));
        Assert.Contains("no average", Assert.Throws<InvalidOperationException>(() => view.Average()).Message);
        Assert.Contains("no minimum", Assert.Throws<InvalidOperationException>(() => view.Min()).Message);
        Assert.Contains("no maximum", Assert.Throws<InvalidOperationException>(() => view.Max()).Message);
    }

    [Fact]
    public void NaN_is_the_minimum_and_never_the_maximum_as_in_LINQ()
    {
        var numbers = new StoreList<double>([2, double.NaN, 1]);

        Assert.Equal((numbers.Min(), numbers.Max()), (numbers.Live().Min(), numbers.Live().Max()));
    }
}
