namespace StateStore;

/// <summary>
/// Tells an update of ranked rows as changes of one item each: removals, then moves and replacements, then insertions.
/// It looks only at the rows that the update touched. All others kept their order, and serve as landmarks.
/// </summary>
internal static class RowChanges
{
    private const int Nowhere = Stage.NoRow;

    /// <returns>False if that takes more than <see cref="ItemChange.MaxAnnounced"/> changes.</returns>
    public static bool TryDescribe<T>(RankedRows<T> rows, List<FormerRow<T>> former, List<ItemChange<T>> changes)
    {
        var touched = former.ConvertAll(row => new Touched<T>(row, rows.Has(row.Row) ? rows.IndexOf(row.Row) : Nowhere, rows[row.Row]));
        var before = InOrder(touched, static row => row.From);
        var after = InOrder(touched, static row => row.To);
        FindThoseThatStay(before, after);
        if (changes.Count + touched.Sum(static row => row.ChangeCount) > ItemChange.MaxAnnounced)
        {
            return false;
        }

        for (var i = before.Count - 1; i >= 0; i--)
        {
            if (!before[i].IsKept)
            {
                changes.Add(new(ItemChangeKind.Remove, before[i].From, before[i].OldValue, default!));
            }
        }

        MoveAndReplace(before.FindAll(static row => row.IsKept), after.FindAll(static row => row.IsKept), changes);
        foreach (var row in after.Where(static row => !row.IsKept))
        {
            if (changes is [.., { Kind: ItemChangeKind.Remove } removal] && removal.Index == row.To)
            {
                changes[^1] = removal with { Kind = ItemChangeKind.Replace, NewItem = row.NewValue };
            }
            else
            {
                changes.Add(new(ItemChangeKind.Insert, row.To, default!, row.NewValue));
            }
        }

        return true;
    }

    private static List<Touched<T>> InOrder<T>(List<Touched<T>> touched, Func<Touched<T>, int> index)
    {
        var rows = touched.FindAll(row => index(row) != Nowhere);
        rows.Sort((left, right) => index(left) - index(right));
        return rows;
    }

    // A row can stay if it is between the same landmarks as before, and in order with the others that stay.
    private static void FindThoseThatStay<T>(List<Touched<T>> before, List<Touched<T>> after)
    {
        for (var i = 0; i < before.Count; i++)
        {
            before[i].Landmarks = before[i].From - i;
        }

        var candidates = new int[after.Count];
        for (var i = 0; i < after.Count; i++)
        {
            after[i].NewLandmarks = after[i].To - i;
            candidates[i] = after[i].Landmarks == after[i].NewLandmarks ? after[i].From : Nowhere;
        }

        var stays = IncreasingRun.Longest(candidates);
        for (var i = 0; i < after.Count; i++)
        {
            after[i].Stays = stays[i];
        }
    }

    /// <param name="current">The kept rows in their present order. The index of each is its place here plus its landmarks.</param>
    /// <param name="wanted">The same rows in their new order.</param>
    /// <param name="changes">Gets the changes.</param>
    private static void MoveAndReplace<T>(List<Touched<T>> current, List<Touched<T>> wanted, List<ItemChange<T>> changes)
    {
        for (var i = 0; i < wanted.Count; i++)
        {
            var row = wanted[i];
            if (row.ChangeCount == 0)
            {
                continue;
            }

            var place = current.IndexOf(row);
            var from = place + row.Landmarks;
            if (row.Stays)
            {
                changes.Add(new(ItemChangeKind.Replace, from, row.OldValue, row.NewValue));
                continue;
            }

            current.RemoveAt(place);
            place = i == 0 ? 0 : current.IndexOf(wanted[i - 1]) + 1;
            while (place < current.Count && current[place].Landmarks < row.NewLandmarks)
            {
                place++;
            }

            current.Insert(place, row);
            row.Landmarks = row.NewLandmarks;
            if (place + row.Landmarks is var to && to != from)
            {
                changes.Add(new(ItemChangeKind.Move, to, row.OldValue, row.OldValue, from));
            }
        }
    }

    private sealed class Touched<T>(FormerRow<T> former, int to, T newValue)
    {
        private readonly bool _isSame = former.Index != Nowhere && to != Nowhere && SameValue<T>.AreSame(former.Value, newValue);

        public int From => former.Index;

        public int To => to;

        public T OldValue => former.Value;

        public T NewValue => newValue;

        /// <summary>How many untouched rows come before it.</summary>
        public int Landmarks { get; set; } = -1;

        public int NewLandmarks { get; set; }

        public bool Stays { get; set; }

        /// <summary>Whether it is in the list throughout. One that has both another value and another place is removed and inserted.</summary>
        public bool IsKept => Stays || _isSame;

        public int ChangeCount => IsKept ? (Stays && _isSame ? 0 : 1) : (From == Nowhere ? 0 : 1) + (To == Nowhere ? 0 : 1);
    }
}
