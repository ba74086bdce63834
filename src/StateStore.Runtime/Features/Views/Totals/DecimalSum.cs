using System.Numerics;

namespace StateStore;

/// <summary>Adds decimals as whole numbers, apart for each scale. So nothing is lost to rounding, and 1.50 leaves no zeros behind when it is taken out.</summary>
internal sealed class DecimalSum : IExactSum<decimal>
{
    private const int MaxScale = 28;

    private static readonly Int128 Largest = (Int128.One << 96) - 1;

    private readonly (Int128 Units, int Count)[] _byScale = new (Int128, int)[MaxScale + 1];

    public decimal Value
    {
        get
        {
            var scale = Math.Max(0, Array.FindLastIndex(_byScale, static part => part.Count > 0));
            Int128 units = 0;
            foreach (var part in _byScale.AsSpan(0, scale + 1))
            {
                if (Int128.Abs(units) > Largest || Int128.Abs(part.Units) > Largest)
                {
                    return Round(scale);
                }

                units = (units * 10) + part.Units;
            }

            return Int128.Abs(units) > Largest ? Round(scale) : From(units, scale);
        }
    }

    public void Add(decimal number, int sign)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(number, bits);
        var units = new Int128((uint)bits[2], ((ulong)(uint)bits[1] << 32) | (uint)bits[0]);
        ref var part = ref _byScale[number.Scale];
        part = (part.Units + (decimal.IsNegative(number) == sign > 0 ? -units : units), part.Count + sign);
    }

    private static decimal From(Int128 units, int scale)
    {
        var size = Int128.Abs(units);
        return new((int)size, (int)(size >> 32), (int)(size >> 64), Int128.IsNegative(units), (byte)scale);
    }

    /// <summary>For a sum with more digits than a decimal has.</summary>
    private decimal Round(int scale)
    {
        var exact = BigInteger.Zero;
        foreach (var part in _byScale.AsSpan(0, scale + 1))
        {
            exact = (exact * 10) + part.Units;
        }

        for (var divisor = BigInteger.One; scale >= 0; divisor *= 10, scale--)
        {
            var (units, rest) = BigInteger.DivRem(BigInteger.Abs(exact), divisor);
            units += 2 * rest > divisor || (2 * rest == divisor && !units.IsEven) ? 1 : 0;
            if (units <= Largest)
            {
                return From((Int128)units * exact.Sign, scale);
            }
        }

        throw new OverflowException("The sum of the view is too large for a decimal.");
    }
}
