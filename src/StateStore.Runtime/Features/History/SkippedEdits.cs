namespace StateStore;

/// <summary>Makes a stack of entries, oldest first, fit edits that are no step. Undoing an entry then leaves those edits in place.</summary>
internal static class SkippedEdits
{
    // An entry is forgotten beyond this many, or a list that others keep changing would fill memory.
    private const int MaxPerEntry = 10_000;

    public static void MakeRoom(List<HistoryEntry> entries, List<HistoryEdit> skipped)
    {
        var overwritten = new HashSet<SlotEdit>(skipped.Select(edit => edit.Edit).OfType<SlotEdit>(), SlotEdit.SameSlot);

        // Lost are the nodes that will not come back, and those whose memento would overwrite a skipped edit.
        var lost = skipped.Select(edit => edit.Node).ToHashSet();
        lost.RemoveWhere(node => !entries.Exists(entry => entry.Footprint.Left.Contains(node)));
        lost.UnionWith(skipped.SelectMany(NodesThatLeft));
        for (var i = entries.Count - 1; i >= 0; i--)
        {
            if (entries[i].Footprint is var touched && (touched.Slots.Overlaps(overwritten) || touched.Written.Overlaps(lost) || touched.Left.Overlaps(lost)))
            {
                entries[i].Drop(IsMoot);
            }
        }

        entries.RemoveAll(entry => entry.Count == 0);
        Note(entries, skipped.Where(edit => edit.Edit is ListEdit));
        entries.RemoveRange(0, entries.FindLastIndex(entry => entry.Footprint.SkippedEdits > MaxPerEntry) + 1);

        bool IsMoot(HistoryEdit edit)
        {
            var isMoot = lost.Contains(edit.Node) || (edit.Edit is SlotEdit slot && overwritten.Contains(slot));
            if (isMoot)
            {
                lost.UnionWith(NodesThatLeft(edit));
            }
            else
            {
                edit.Left = Array.FindAll(edit.Left, memento => !lost.Contains(memento.Node));
            }

            return isMoot;
        }
    }

    /// <summary>Adds each edit of a list to the newest entry that edits that list too.</summary>
    /// <returns>Those entries, each with the count it had.</returns>
    public static List<(HistoryEntry Entry, int Count)> Note(List<HistoryEntry> entries, IEnumerable<HistoryEdit> listEdits)
    {
        List<(HistoryEntry, int)> grown = [];
        foreach (var edits in listEdits.GroupBy(edit => edit.Node))
        {
            if (entries.FindLast(entry => entry.Footprint.Written.Contains(edits.Key)) is { } entry)
            {
                grown.Insert(0, (entry, entry.Count));
                entry.Edits.AddRange(edits.Select(edit => edit with { Left = [] }));
            }
        }

        return grown;
    }

    private static IEnumerable<StateNode> NodesThatLeft(HistoryEdit edit) => edit.Left.Select(memento => memento.Node);
}
