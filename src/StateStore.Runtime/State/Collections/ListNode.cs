namespace StateStore;

/// <summary>The runtime's part of a <see cref="StoreList{T}"/>. Every change is one of the <see cref="ListEdit{T}"/> kinds.</summary>
internal sealed partial class ListNode<T>(StoreList<T> list) : CollectionNode(list)
{
    public ListBuffer<T> Buffer = new();
    public CountedItems<T>? Counted;

    /// <summary>Those who hear of this list's edits alone. Replaced under the gate.</summary>
    public IEditRecorder[] Recorders = [];

    /// <summary>The thread that last read the list and may be about to add a recorder. Negated once another thread has changed the list.</summary>
    public int UnboundReader;

    public override string Kind => "a StoreList";

    /// <summary>Call it within a write.</summary>
    public void Splice(int index, int removeCount, ReadOnlySpan<T> inserted, ThreadState thread)
    {
        if (removeCount == 0 && inserted.IsEmpty)
        {
            return;
        }

        if (IsNewborn(thread))
        {
            Adopt(inserted);
            using var latch = BeginChange();
            Buffer.Splice(index, removeCount, inserted);
        }
        else
        {
            Apply(new ListSplice<T>(this, index, Buffer.Items.Slice(index, removeCount).ToArray(), inserted.ToArray()), thread);
        }
    }

    /// <summary>Replaces the contents with the same items in another order. Call it within a write.</summary>
    public void Rearrange(ReadOnlySpan<T> items, ThreadState thread)
    {
        var old = Buffer.Items;
        var (start, end) = (0, items.Length);
        while (start < end && AreSame(old[start], items[start]))
        {
            start++;
        }

        while (start < end && AreSame(old[end - 1], items[end - 1]))
        {
            end--;
        }

        Splice(start, end - start, items[start..end], thread);
    }

    public bool HasExactly(ReadOnlySpan<T> items)
    {
        var own = Buffer.Items;
        var same = own.Length == items.Length;
        for (var i = 0; same && i < own.Length; i++)
        {
            same = AreSame(own[i], items[i]);
        }

        return same;
    }

    public void Apply(ListEdit<T> edit, ThreadState thread)
    {
        Adopt(edit.Added);
        CarryOut(edit);
        if (!IsNewborn(thread))
        {
            edit.VersionBefore = Contents.Version;
            Record(edit, thread);
            foreach (var recorder in Recorders)
            {
                recorder.Record(edit, thread);
            }
        }
    }

    public void CarryOut(ListEdit<T> edit)
    {
        using (BeginChange())
        {
            edit.CarryOut(ref Buffer);
        }

        ChildrenReplaced(edit.Removed, edit.Added);
        Follower?.OnChanged(edit);
    }

    internal override void CollectChildren(List<StateNode> children) => Collect(children, Buffer.Items);

    // Not by Edit.Condense, which follows each item and would be a large part of every app that has a list.
    protected override List<Edit>? CondenseForRollback(List<Edit> edits)
    {
        // A recorder may have to follow a rollback edit by edit, and so few are in proportion to the list already.
        if (Recorders.Length > 0 || edits.Count <= (2 * Buffer.Count) + 2)
        {
            return null;
        }

        var initial = new ListBuffer<T>();
        initial.Splice(0, 0, Buffer.Items);
        for (var i = edits.Count - 1; i >= 0; i--)
        {
            ((ListEdit<T>)edits[i]).Inverse().CarryOut(ref initial);
        }

        return [new ListSplice<T>(this, 0, initial.Items.ToArray(), Buffer.Items.ToArray()) { VersionBefore = ((ListEdit<T>)edits[0]).VersionBefore }];
    }

    private static bool AreSame(T left, T right) => typeof(T).IsValueType ? StateEquality.AreEqual(left, right) : ReferenceEquals(left, right);

    private Latch BeginChange()
    {
        var latch = TakeLatch();
        Counted?.BeforeChange(this, static list => list.Buffer.Items.ToArray());
        if (UnboundReader is > 0 and var reader)
        {
            UnboundReader = reader == Environment.CurrentManagedThreadId ? 0 : -reader;
        }

        return latch;
    }

    private void Adopt(ReadOnlySpan<T> items)
    {
        foreach (var item in CanBeNode<T>() ? items : [])
        {
            Adoption.Place(Of(item), this);
        }
    }
}
