namespace StateStore;

internal static class IncreasingRun
{
    /// <summary>Picks as many of the numbers as can be had in increasing order. Negative ones are never picked.</summary>
    public static bool[] Longest(ReadOnlySpan<int> numbers)
    {
        // For each length, the smallest number that a run so long ends with, and where that is.
        var (ends, places, previous, length) = (new int[numbers.Length], new int[numbers.Length], new int[numbers.Length], 0);
        for (var i = 0; i < numbers.Length; i++)
        {
            if (numbers[i] >= 0)
            {
                var run = ~ends.AsSpan(0, length).BinarySearch(numbers[i]);
                (ends[run], places[run], previous[i], length) = (numbers[i], i, run == 0 ? -1 : places[run - 1], Math.Max(length, run + 1));
            }
        }

        var isPicked = new bool[numbers.Length];
        for (var i = length == 0 ? -1 : places[length - 1]; i >= 0; i = previous[i])
        {
            isPicked[i] = true;
        }

        return isPicked;
    }
}
