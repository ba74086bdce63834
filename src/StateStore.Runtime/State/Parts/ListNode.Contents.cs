namespace StateStore;

internal sealed partial class ListNode<T>
{
    // Finding single edits takes quadratic time.
    private const int MostItemsToAlign = 4000;

    public override StateKind PartsKind => StateKind.List;

    public override bool CanHoldNodes => CanBeNode<T>();

    public override object CreateEmpty() => new StoreList<T>();

    public override object?[] CopyContents()
    {
        using var latch = TakeLatch();
        return Array.ConvertAll(Buffer.Items.ToArray(), static item => (object?)item);
    }

    // Rows that stay are not removed and added again, so that a bound control keeps their selection.
    public override void Refill(object?[] contents, ThreadState thread)
    {
        ReadOnlySpan<T> wanted = Array.ConvertAll(contents, static item => (T)item!);
        var tail = 0;
        while (tail < wanted.Length && tail < Buffer.Count && StateEquality.AreIdentical(Buffer.Items[^(tail + 1)], wanted[^(tail + 1)]))
        {
            tail++;
        }

        for (var at = 0; at < wanted.Length - tail || at < Buffer.Count - tail;)
        {
            at += BringForward(at, Buffer.Items[at..^tail], wanted[at..^tail], thread);
        }
    }

    private static int IndexIn(ReadOnlySpan<T> items, T item)
    {
        var index = 0;
        while (index < items.Length && !StateEquality.AreIdentical(items[index], item))
        {
            index++;
        }

        return index < items.Length ? index : -1;
    }

    private static int LeadingStrangers(ReadOnlySpan<T> items, ReadOnlySpan<T> others)
    {
        var count = 0;
        while (count < items.Length && IndexIn(others, items[count]) < 0)
        {
            count++;
        }

        return count;
    }

    /// <returns>How many of the wanted items are in place after one edit.</returns>
    private int BringForward(int at, ReadOnlySpan<T> present, ReadOnlySpan<T> wanted, ThreadState thread)
    {
        if (!present.IsEmpty && !wanted.IsEmpty && StateEquality.AreIdentical(present[0], wanted[0]))
        {
            return 1;
        }

        var isLong = present.Length + wanted.Length > MostItemsToAlign;
        var (removed, added) = isLong ? (present.Length, wanted.Length) : (LeadingStrangers(present, wanted), LeadingStrangers(wanted, present));
        if (removed + added > 0)
        {
            Splice(at, removed, wanted[..added], thread);
            return added;
        }

        // If only the first row is in the way, it is the one that has moved.
        var found = IndexIn(present, wanted[0]);
        var (from, to) = found == 1 ? (0, Math.Min(IndexIn(wanted, present[0]), present.Length - 1)) : (found, 0);
        Apply(new ListMove<T>(this, at + from, at + to, present[from]), thread);
        return 1;
    }
}
