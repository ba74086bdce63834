namespace StateStore;

// The rows of an array and the properties of an object, which are merged alike once it is known which is which.
internal sealed partial class StateMerge
{
    private static readonly string[] UnassignedIds = ["0", "\"\"", $"\"{Guid.Empty}\""];

    private Merged MergeInside(string path, Part? original, Part mine, Part theirs)
    {
        // Everyone in this process who holds a store of another scope sees the same additions in it.
        var outer = MayOverlap;
        MayOverlap |= mine.IsOutsider;
        var before = original?.Children ?? [];
        var merged = mine.IsArray
            ? MergeArray(path, original, mine, theirs)
            : Combine(path, isArray: false, new(before, Alignment.ByName(before, mine.Children), Alignment.ByName(before, theirs.Children)), part => part.Name, preferred: null);
        MayOverlap = outer;
        return merged;
    }

    private Merged MergeArray(string path, Part? original, Part mine, Part theirs)
    {
        var before = original?.Children ?? [];
        var (isReshaped, isEdited) = changes.Of(path);
        var idOf = FindIds(before, mine.Children, theirs.Children);
        var rows = new Rows(before, Alignment.ByRow(before, mine.Children, idOf, isEdited || !isReshaped), Alignment.ByRow(before, theirs.Children, idOf, mayHaveEdits: true));
        if (!isReshaped && mine.Is(theirs) && rows.Mine.HasRemoved && !mine.HasShared)
        {
            // Both assigned the same.
            return new() { Json = mine.Memory, IsOfBoth = true };
        }

        if (!isReshaped && HasFixedSlots(rows, original is not null, isEdited))
        {
            return original is null
                ? Resolve(path, ConflictKind.BothChanged, original, mine, theirs)!
                : Combine(path, isArray: true, new(before, Alignment.ByPosition(before, mine.Children), Alignment.ByPosition(before, theirs.Children)), _ => null, preferred: null);
        }

        var conflict = rows.HasClashingMoves(idOf) ? Ask(path, ConflictKind.BothMoved, original, mine, theirs) : null;
        return conflict is { Choice: ConflictChoice.Other }
            ? new() { Json = toUtf8(conflict.Chosen) }
            : Combine(path, isArray: true, rows, idOf, conflict is null ? null : conflict.Choice == ConflictChoice.Mine ? rows.Mine : rows.Theirs);
    }

    // The cells of a board or the numbers of a vector are assigned where they are, and must not grow in number.
    private static bool HasFixedSlots(Rows rows, bool hasOriginal, bool isAssignedByIndex)
    {
        var (before, mine, theirs) = (rows.Original, rows.Mine.Items, rows.Theirs.Items);
        var all = before.Concat(mine).Concat(theirs);
        if (mine.Count != theirs.Count || (before.Count != mine.Count && before.Count > 0) || all.Any(part => part.IsObject || part.IsArray || (!isAssignedByIndex && part.Json[0] == '"')))
        {
            return false;
        }

        return before.Count == 0 ? !hasOriginal : before.Zip(theirs).Count(pair => !pair.First.Is(pair.Second)) <= rows.Theirs.ChangeCount;
    }

    // An id that one list has twice tells nothing apart.
    private static Func<Part, string?> FindIds(params List<Part>[] lists)
    {
        var ids = lists.SelectMany(list => list).ToDictionary(part => part, part => part.Id);
        var repeated = lists.SelectMany(list => list.Select(part => ids[part]).OfType<string>().CountBy(id => id).Where(id => id.Value > 1).Select(id => id.Key)).ToHashSet();
        return part => ids[part] is { } id && !repeated.Contains(id) ? id : null;
    }

    /// <param name="path">Where the array or object is.</param>
    /// <param name="isArray">Which of the two it is.</param>
    /// <param name="rows">Its three versions.</param>
    /// <param name="keyOf">What makes an addition of one side the same as one of the other.</param>
    /// <param name="preferred">The side whose moves alone count, if both can't.</param>
    private Merged Combine(string path, bool isArray, Rows rows, Func<Part, string?> keyOf, Alignment? preferred)
    {
        var twins = FindTwins(rows, keyOf, isArray);
        var paired = twins.Values.ToHashSet();
        List<(string? Name, Merged Value)> children = [];
        foreach (var (row, added) in rows.InOrder(preferred))
        {
            var (before, mine, theirs) = added is null ? (rows.Original[row], rows.Mine.Successor(row), rows.Theirs.Successor(row)) : (null, added, twins.GetValueOrDefault(added));
            if ((mine ?? theirs) is not { } any || paired.Contains(any))
            {
                continue;
            }

            var isUnchanged = before is not null && mine is not null && theirs is not null && IsUntouched(before, mine) && IsUntouched(before, theirs);
            var place = isUnchanged ? "" : isArray ? JsonPlaces.Append(path, children.Count) : JsonPlaces.Append(path, any.Name!);
            var value = (before, mine, theirs) switch
            {
                _ when isUnchanged => new() { Json = any.Memory, IsOfBoth = true },
                (null, _, null) => Merged.Of(any),

                // Two rows that were given one id are not one row.
                (null, not null, not null) when isArray => mine.Is(theirs) ? Merged.Of(mine) : Resolve(place, ConflictKind.BothChanged, before, mine, theirs),
                (_, not null, not null) => Merge(place, before, mine, theirs),
                (not null, _, _) when before.Is(any) || (before.IsReference && IsSameObject(before, any)) => null,
                (_, null, _) when rows.Theirs.IsGuess(row) => Merged.Of(any),
                _ => Resolve(place, mine is null ? ConflictKind.RemovedByMe : ConflictKind.RemovedByThem, before, mine, theirs),
            };
            if (value is not null)
            {
                children.Add((any.Name, value));
            }
        }

        return new() { IsArray = isArray, Children = children, IsOfBoth = true };
    }

    /// <returns>For each of this writer's additions that the other has made too, the other's.</returns>
    private Dictionary<Part, Part> FindTwins(Rows rows, Func<Part, string?> keyOf, bool isArray)
    {
        var mine = Additions(rows.Mine).GroupBy(addition => addition.Key, addition => addition.Part).ToDictionary(group => group.Key, group => new Queue<Part>(group));
        Dictionary<Part, Part> twins = [];
        foreach (var (key, theirs) in Additions(rows.Theirs))
        {
            if (mine.TryGetValue(key, out var parts) && parts.TryDequeue(out var twin))
            {
                twins[twin] = theirs;
            }
        }

        return twins;

        IEnumerable<(string Key, Part Part)> Additions(Alignment side) =>
            from part in side.Items.Where((_, index) => side.OriginalOf(index) == Alignment.None)
            let key = keyOf(part) is { } id && !(isArray && UnassignedIds.Contains(id)) ? $"={id}" : MayOverlap ? part.Text : null
            where key is not null
            select (key, part);
    }
}
