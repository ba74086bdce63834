using System.Collections;
using System.Runtime.CompilerServices;

namespace StateStore.Forms;

/// <summary>When two values in state are the same.</summary>
internal static class Comparing
{
    /// <summary>Stores and tracked collections are the same by identity, arrays and the like by their items, and anything else by <c>Equals</c>.</summary>
    public static bool AreSame(object? left, object? right) => AreEqual(left, right) || (IsPlainCollection(left) && left!.GetType() == right?.GetType() && HaveSameItems(left, right));

    public static bool AreSame(StatePart[] left, StatePart[] right) =>
        left.Length == right.Length && left.Zip(right, (first, second) => AreEqual(first.Key, second.Key) && AreSame(first.Value, second.Value)).All(isSame => isSame);

    /// <summary>The parts under what identifies them in another version of their holder: in a list that is the item, and how often it came before.</summary>
    public static OrderedDictionary<Slot, StatePart> BySlot(StateKind kind, StatePart[] parts)
    {
        OrderedDictionary<Slot, StatePart> bySlot = [];
        Dictionary<Slot, int> counts = [];
        foreach (var part in parts)
        {
            var first = new Slot(kind == StateKind.List ? part.Value : part.Key, 0);
            var earlier = counts.GetValueOrDefault(first);
            (counts[first], bySlot[first with { Earlier = earlier }]) = (earlier + 1, part);
        }

        return bySlot;
    }

    private static bool AreEqual(object? left, object? right) => StateParts.KindOf(left) == StateKind.Value ? Equals(left, right) : ReferenceEquals(left, right);

    private static bool IsPlainCollection(object? value) => value is ICollection && StateParts.KindOf(value) == StateKind.Value;

    private static bool HaveSameItems(object left, object right)
    {
        try
        {
            return ((IEqualityComparer<object?>)ItemsComparer.Instance).Equals(left, right);
        }
        catch (InvalidOperationException)
        {
            // The default of ImmutableArray can't be enumerated.
            return false;
        }
    }

    internal sealed record Slot(object? Identity, int Earlier)
    {
        public bool Equals(Slot? other) => Earlier == other?.Earlier && AreEqual(Identity, other.Identity);

        public override int GetHashCode() => Earlier + (StateParts.KindOf(Identity) == StateKind.Value ? Identity?.GetHashCode() ?? 0 : RuntimeHelpers.GetHashCode(Identity));
    }
}
