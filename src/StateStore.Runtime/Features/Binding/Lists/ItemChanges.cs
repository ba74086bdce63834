namespace StateStore;

/// <summary>Index arithmetic on changes of one item each.</summary>
internal static class ItemChanges
{
    public const int Removed = -1;
    public const int Replaced = -2;

    /// <summary>Where an item, or the gap before it, is after the changes. For an item that may be <see cref="Removed"/> or <see cref="Replaced"/>.</summary>
    public static int Follow<T>(int index, bool isGap, IEnumerable<ItemChange<T>> changes)
    {
        foreach (var change in changes)
        {
            index = change.Kind switch
            {
                ItemChangeKind.Insert => AfterInsert(index, change.Index),
                ItemChangeKind.Remove => change.Index == index && !isGap ? Removed : AfterRemove(index, change.Index),
                ItemChangeKind.Replace => change.Index == index && !isGap ? Replaced : index,
                _ => change.FromIndex == index && !isGap ? change.Index : AfterInsert(AfterRemove(index, change.FromIndex), change.Index),
            };
            if (index < 0)
            {
                break;
            }
        }

        return index;
    }

    /// <summary>Moves insertions ahead of the removals of other items. The changes still lead to the same list.</summary>
    public static void InsertFirst<T>(List<ItemChange<T>> changes)
    {
        for (var next = 1; next < changes.Count; next++)
        {
            for (var i = next; i > 0 && CanSwap(changes[i - 1], changes[i]); i--)
            {
                var (removal, insertion) = (changes[i - 1], changes[i]);
                (changes[i - 1], changes[i]) = insertion.Index >= removal.Index
                    ? (insertion with { Index = insertion.Index + 1 }, removal)
                    : (insertion, removal with { Index = removal.Index + 1 });
            }
        }
    }

    private static bool CanSwap<T>(ItemChange<T> first, ItemChange<T> second) =>
        first.Kind == ItemChangeKind.Remove && second.Kind == ItemChangeKind.Insert && !StateEquality.AreEqual(first.OldItem, second.NewItem);

    private static int AfterInsert(int index, int inserted) => inserted <= index ? index + 1 : index;

    private static int AfterRemove(int index, int removed) => removed < index ? index - 1 : index;
}
