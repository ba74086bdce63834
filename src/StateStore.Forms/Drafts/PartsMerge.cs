using Slots = System.Collections.Generic.OrderedDictionary<StateStore.Forms.Comparing.Slot, StateStore.StatePart>;

namespace StateStore.Forms;

/// <summary>Applies what one side changed in a holder to what another side has made of it. Where both changed one place, the first side wins.</summary>
internal static class PartsMerge
{
    /// <returns>What to write to the other side's holder.</returns>
    public static IEnumerable<StatePart> Merge(StateKind kind, StatePart[] start, StatePart[] mine, StatePart[] theirs)
    {
        if (kind != StateKind.Store && Comparing.AreSame(start, theirs))
        {
            return mine;
        }

        var (before, own, other) = (Comparing.BySlot(kind, start), Comparing.BySlot(kind, mine), Comparing.BySlot(kind, theirs));
        if (kind == StateKind.Store)
        {
            return own.Where(part => Differs(before, own, part.Key)).Select(part => part.Value);
        }

        var hasReordered = !own.Keys.Where(before.ContainsKey).SequenceEqual(before.Keys.Where(own.ContainsKey));
        return (hasReordered ? Interleave(own, other) : Interleave(other, own))
            .Select(slot => (Differs(before, own, slot) ? own : other).TryGetValue(slot, out var part) ? part : (StatePart?)null)
            .OfType<StatePart>();
    }

    /// <summary>Whether only one of the two has the slot, or they have different values in it.</summary>
    public static bool Differs(Slots left, Slots right, Comparing.Slot slot) =>
        left.TryGetValue(slot, out var first) != right.TryGetValue(slot, out var second) || !Comparing.AreSame(first.Value, second.Value);

    // What only the second has goes before the same neighbour as it has there, or else at the end.
    private static List<Comparing.Slot> Interleave(Slots leading, Slots second)
    {
        Dictionary<Comparing.Slot, List<Comparing.Slot>> before = [];
        List<Comparing.Slot> run = [];
        foreach (var slot in second.Keys)
        {
            if (leading.ContainsKey(slot))
            {
                (before[slot], run) = (run, []);
            }
            else
            {
                run.Add(slot);
            }
        }

        return [.. leading.Keys.SelectMany(slot => (before.GetValueOrDefault(slot) ?? []).Append(slot)), .. run];
    }
}
