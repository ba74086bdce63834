namespace StateStore;

/// <summary>The rows of one list, or the properties of one object: as they were, and what each side has made of them.</summary>
internal sealed record Rows(List<Part> Original, Alignment Mine, Alignment Theirs)
{
    /// <summary>Whether both moved one row, and ended up with different orders. Rows that look alike may only seem to have moved.</summary>
    public bool HasClashingMoves(Func<Part, string?> idOf)
    {
        var common = Enumerable.Range(0, Original.Count).Where(row => Mine.Successor(row) is not null && Theirs.Successor(row) is not null).ToList();
        var movedByBoth = common.FindAll(row => Mine.HasMoved(row) && Theirs.HasMoved(row));
        if (movedByBoth.Count == 0)
        {
            return false;
        }

        var counts = Original.CountBy(part => part, Part.ByContent).ToDictionary(Part.ByContent);
        return movedByBoth.Exists(row => idOf(Original[row]) is not null || counts[Original[row]] == 1) && !common.OrderBy(Mine.IndexOf).SequenceEqual(common.OrderBy(Theirs.IndexOf));
    }

    /// <summary>
    /// Each original row and each addition, in the order of the result. What a side added or moved stays after the row that it put it after,
    /// and the other writer's come before this one's, since they were saved first.
    /// </summary>
    /// <param name="preferred">The side whose moves alone count, if both can't.</param>
    public IEnumerable<(int Row, Part? Added)> InOrder(Alignment? preferred)
    {
        var movers = new Alignment?[Original.Count];
        for (var row = 0; row < movers.Length; row++)
        {
            movers[row] = preferred is not null ? (preferred.HasMoved(row) ? preferred : null) : Mine.HasMoved(row) ? Mine : Theirs.HasMoved(row) ? Theirs : null;
        }

        var after = Placed(Theirs).Concat(Placed(Mine)).ToLookup(item => item.After, item => (item.Row, item.Added));
        for (var row = Alignment.None; row < Original.Count; row++)
        {
            if (row != Alignment.None && movers[row] is null)
            {
                yield return (row, null);
            }

            foreach (var item in after[row])
            {
                yield return item;
            }
        }

        IEnumerable<(int After, int Row, Part? Added)> Placed(Alignment side)
        {
            for (var (index, previous) = (0, Alignment.None); index < side.Items.Count; index++)
            {
                var row = side.OriginalOf(index);
                if (row == Alignment.None || movers[row] == side)
                {
                    yield return (previous, row, row == Alignment.None ? side.Items[index] : null);
                }
                else if (!side.HasMoved(row))
                {
                    previous = row;
                }
            }
        }
    }
}
