namespace StateStore;

/// <summary>One change to a store or collection, as an object that can outlive its transaction.</summary>
internal abstract class Edit(StateNode node) : JournalEntry
{
    public StateNode Node => node;

    public sealed override ScopeMember Written => node;

    /// <summary>False if a later write of the same transaction put the old value back. Meaningful once it has committed.</summary>
    public virtual bool IsNetChange => true;

    /// <summary>Whether it writes a property marked <see cref="TransientAttribute"/>.</summary>
    public virtual bool IsTransient => false;

    /// <summary>What it writes: a property's source, a table's entry, or a list.</summary>
    public abstract object Target { get; }

    /// <summary>Fewer edits that come to the same. No other edit of their targets may have come between or after them.</summary>
    public static List<Edit> Condense(IEnumerable<Edit> edits)
    {
        List<Edit> fewer = [];
        OrderedDictionary<object, List<Edit>> byTarget = [];
        foreach (var edit in edits)
        {
            (byTarget.TryGetValue(edit.Target, out var same) ? same : byTarget[edit.Target] = []).Add(edit);
        }

        foreach (var same in byTarget.Values)
        {
            same[0].CondenseWith(same, fewer);
        }

        return fewer;
    }

    /// <summary>Writes back exactly what was there, as a new write. Call it inside a transaction of the node's scope.</summary>
    public abstract void Revert(ThreadState thread);

    /// <summary>Whether it leaves its property, key or list as it was before an earlier edit there.</summary>
    public abstract bool TakesBack(Edit earlier);

    /// <summary>Adds the stores and collections that it took out of their place, or those that it put in.</summary>
    public abstract void CollectNodes(List<StateNode> nodes, bool added);

    /// <summary>Adds what the edits of one target come to. This is the first of them.</summary>
    protected abstract void CondenseWith(List<Edit> all, List<Edit> result);
}

/// <summary>An edit that overwrites one property or key, whatever it held.</summary>
internal abstract class SlotEdit(StateNode node) : Edit(node)
{
    /// <summary>Compares edits by the property or key they write.</summary>
    public static IEqualityComparer<SlotEdit> SameSlot { get; } = EqualityComparer<SlotEdit>.Create(
        static (left, right) => left!.Node == right!.Node && left.WritesSameSlot(right),
        static edit => HashCode.Combine(edit.Node, edit.SlotHash));

    protected abstract int SlotHash { get; }

    protected abstract bool WritesSameSlot(SlotEdit editOfSameNode);
}
