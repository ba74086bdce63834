namespace StateStore;

/// <summary>One change to a store or collection, as an object that can outlive its transaction.</summary>
internal abstract class Edit(StateNode node) : JournalEntry
{
    public StateNode Node => node;

    /// <summary>False if a later write of the same transaction put the old value back. Meaningful while it commits.</summary>
    public virtual bool IsNetChange => true;

    /// <summary>A new edit that takes this one back.</summary>
    public abstract Edit Inverse();

    /// <summary>Makes the change as a new write. Call it once, inside a transaction of the node's scope.</summary>
    public abstract void Apply(ThreadState thread);

    /// <summary>Only history asks for this, so an app without any is trimmed of it.</summary>
    public abstract UndoStep ToUndoStep();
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
