namespace StateStore;

/// <summary>Index arithmetic on changes of one item each.</summary>
internal static class ListSteps
{
    public const int Removed = -1;
    public const int Replaced = -2;

    /// <summary>Where an item, or the gap before it, is after the steps. For an item that may be <see cref="Removed"/> or <see cref="Replaced"/>.</summary>
    public static int Follow<T>(int index, bool isGap, IEnumerable<ListStep<T>> steps)
    {
        foreach (var step in steps)
        {
            index = step.Kind switch
            {
                ListStepKind.Insert => AfterInsert(index, step.Index),
                ListStepKind.Remove => step.Index == index && !isGap ? Removed : AfterRemove(index, step.Index),
                ListStepKind.Replace => step.Index == index && !isGap ? Replaced : index,
                _ => step.FromIndex == index && !isGap ? step.Index : AfterInsert(AfterRemove(index, step.FromIndex), step.Index),
            };
            if (index < 0)
            {
                break;
            }
        }

        return index;
    }

    /// <summary>Moves insertions ahead of the removals of other items. The steps still lead to the same list.</summary>
    public static void InsertFirst<T>(List<ListStep<T>> steps)
    {
        for (var next = 1; next < steps.Count; next++)
        {
            for (var i = next; i > 0 && CanSwap(steps[i - 1], steps[i]); i--)
            {
                var (removal, insertion) = (steps[i - 1], steps[i]);
                (steps[i - 1], steps[i]) = insertion.Index >= removal.Index
                    ? (insertion with { Index = insertion.Index + 1 }, removal)
                    : (insertion, removal with { Index = removal.Index + 1 });
            }
        }
    }

    private static bool CanSwap<T>(ListStep<T> first, ListStep<T> second) =>
        first.Kind == ListStepKind.Remove && second.Kind == ListStepKind.Insert && !StateEquality.AreEqual(first.OldItem, second.NewItem);

    private static int AfterInsert(int index, int inserted) => inserted <= index ? index + 1 : index;

    private static int AfterRemove(int index, int removed) => removed < index ? index - 1 : index;
}
