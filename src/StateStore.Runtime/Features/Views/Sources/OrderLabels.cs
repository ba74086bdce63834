namespace StateStore;

/// <summary>Numbers the rows of a list with gaps between, so that two can be compared without finding their indexes.</summary>
internal static class OrderLabels
{
    private const long Gap = 1 << 24;
    private const long Limit = long.MaxValue / 4;

    /// <summary>Labels a run of new rows. Where there is no room it spreads out their neighbours too, which comes to O(log n) a row over time.</summary>
    public static void Assign(long[] labels, ReadOnlySpan<int> order, int index, int count)
    {
        for (var reach = 0; count > 0; reach = (2 * reach) + 1)
        {
            var (start, end) = (Math.Max(0, index - reach), (int)Math.Min(order.Length, (long)index + count + reach));
            var (low, high) = (start == 0 ? -Limit : labels[order[start - 1]], end == order.Length ? Limit : labels[order[end]]);
            var step = (high - low) / (end - start + 1);
            if (step <= reach)
            {
                continue;
            }

            // Next to an end of the list there is room for ever, as long as each row takes only a little.
            if (start == 0 || end == order.Length)
            {
                step = Math.Min(step, Gap);
                low = start > 0 ? low : end < order.Length ? high - (step * (end + 1)) : 0;
            }

            foreach (var row in order[start..end])
            {
                labels[row] = low += step;
            }

            return;
        }
    }
}
