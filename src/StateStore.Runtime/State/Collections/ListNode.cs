namespace StateStore;

/// <summary>The runtime's part of a <see cref="StoreList{T}"/>. Every change is one of the <see cref="ListEdit{T}"/> kinds.</summary>
internal sealed class ListNode<T>(StoreList<T> list) : CollectionNode(list)
{
    public ListBuffer<T> Buffer = new();
    public CountedItems<T>? Counted;

    /// <summary>One for each context that has <c>CollectionChanged</c> handlers. Replaced under the gate.</summary>
    public IListView<T>[] Views = [];

    /// <summary>The thread that last read the list as a control does while it had no view. Negated once another thread has changed the list.</summary>
    public int ViewlessReader;

    protected override string Kind => "a StoreList";

    public override void ShowItemTypes(IItemTypeVisitor visitor) => visitor.Visit<T>();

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
            new ListSplice<T>(this, index, Buffer.Items.Slice(index, removeCount).ToArray(), inserted.ToArray()).Apply(thread);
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
            foreach (var view in Views)
            {
                view.Record(edit);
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
    }

    public override NodeLayout CreateLayout(JsonCodec? keys, JsonCodec? items) => new ListLayout<T>(items);

    public override Memento Remember() => new ListMemento<T>(this);

    internal override void CollectChildren(List<StateNode> children)
    {
        foreach (var item in CanBeNode<T>() ? Buffer.Items : [])
        {
            if (Of(item) is { } child)
            {
                children.Add(child);
            }
        }
    }

    private static bool AreSame(T left, T right) => typeof(T).IsValueType ? StateEquality.AreEqual(left, right) : ReferenceEquals(left, right);

    private Latch BeginChange()
    {
        var latch = TakeLatch();
        Counted?.BeforeChange(this, static list => list.Buffer.Items.ToArray());
        if (ViewlessReader is > 0 and var reader)
        {
            ViewlessReader = reader == Environment.CurrentManagedThreadId ? 0 : -reader;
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
