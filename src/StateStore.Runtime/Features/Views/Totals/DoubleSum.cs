namespace StateStore;

/// <summary>Adds doubles as one fixed-point number that is wide enough for all of them, so nothing is rounded until the result is read.</summary>
internal sealed class DoubleSum : IExactSum<double>
{
    private const int DigitBits = 32;
    private const long DigitMask = (1L << DigitBits) - 1;
    private const int FractionBits = 52;
    private const int SmallestExponent = -1074;

    // 2,098 bits hold any double, and the rest is for carries. A digit is a sum of fewer than 2^31 parts, so it never overflows.
    private const int DigitCount = 68;

    private readonly long[] _digits = new long[DigitCount];
    private int _lowest = DigitCount;
    private int _highest;
    private int _notNumbers;
    private int _positiveInfinities;
    private int _negativeInfinities;

    public double Value => (_notNumbers, _positiveInfinities, _negativeInfinities) switch
    {
        (0, 0, 0) => _lowest > _highest ? 0 : Round(),
        (0, _, 0) => double.PositiveInfinity,
        (0, 0, _) => double.NegativeInfinity,
        _ => double.NaN,
    };

    public void Add(double number, int sign)
    {
        if (!double.IsFinite(number))
        {
            (double.IsNaN(number) ? ref _notNumbers : ref number > 0 ? ref _positiveInfinities : ref _negativeInfinities) += sign;
        }
        else if (number != 0)
        {
            var bits = BitConverter.DoubleToInt64Bits(Math.Abs(number));
            var (exponent, fraction) = ((int)(bits >> FractionBits), bits & ((1L << FractionBits) - 1));
            var (first, shift) = Math.DivRem(Math.Max(0, exponent - 1), DigitBits);
            var scaled = (UInt128)(ulong)(exponent == 0 ? fraction : fraction | (1L << FractionBits)) << shift;
            for (var i = first; i < first + 3; i++, scaled >>= DigitBits)
            {
                _digits[i] += ((long)(ulong)scaled & DigitMask) * (number < 0 ? -sign : sign);
            }

            (_lowest, _highest) = (Math.Min(_lowest, first), Math.Max(_highest, first + 2));
        }
    }

    private double Round()
    {
        Span<long> digits = stackalloc long[_highest - _lowest + 2];
        var sign = Carry(digits, +1) ? +1 : -1;
        if (sign < 0)
        {
            Carry(digits, -1);
        }

        // The top three digits have more bits than a double. One more bit says whether anything is below them, which settles ties.
        var top = digits.LastIndexOfAnyExcept(0);
        var bottom = Math.Max(0, top - 2);
        UInt128 leading = 0;
        for (var i = top; i >= bottom; i--)
        {
            leading = (leading << DigitBits) | (ulong)digits[i];
        }

        var excess = Math.Max(0, 128 - (int)UInt128.LeadingZeroCount(leading) - 62);
        var isInexact = leading >> excess << excess != leading || digits[..bottom].ContainsAnyExcept(0);
        return Math.ScaleB(sign * ((long)(leading >> excess) | (isInexact ? 1L : 0)), ((_lowest + bottom) * DigitBits) + excess + SmallestExponent);
    }

    /// <summary>Writes the sum times the sign with every digit in range.</summary>
    /// <returns>False if that is negative.</returns>
    private bool Carry(Span<long> digits, int sign)
    {
        var carry = 0L;
        for (var i = 0; i < digits.Length; i++)
        {
            carry += sign * _digits[_lowest + i];
            (digits[i], carry) = (carry & DigitMask, carry >> DigitBits);
        }

        return carry == 0;
    }
}
