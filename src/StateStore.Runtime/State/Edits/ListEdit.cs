namespace StateStore;

/// <summary>A change to a list, whatever its items are.</summary>
internal abstract class ListEdit(StateNode node) : Edit(node)
{
    /// <summary>Starts what it takes to revert some edits of this list among other people's.</summary>
    public abstract ListLog StartLog();
}

/// <inheritdoc/>
internal abstract class ListEdit<T>(ListNode<T> list) : ListEdit(list)
{
    public long VersionBefore { get; set; }

    public ListNode<T> List => (ListNode<T>)Node;

    public sealed override object Target => Node;

    public virtual ReadOnlySpan<T> Removed => [];

    public virtual ReadOnlySpan<T> Added => [];

    /// <summary>The edit as changes of one item each, every index counted after the changes before it.</summary>
    public abstract IEnumerable<ItemChange<T>> Changes();

    public abstract void CarryOut(ref ListBuffer<T> buffer);

    /// <summary>A new edit that takes this one back.</summary>
    public abstract ListEdit<T> Inverse();

    public sealed override ListLog StartLog() => new ListLog<T>(List);

    public sealed override void Revert(ThreadState thread) => List.Apply(Inverse(), thread);

    public sealed override bool TakesBack(Edit earlier) => Changes().SequenceEqual(
        ((ListEdit<T>)earlier).Inverse().Changes(),
        EqualityComparer<ItemChange<T>>.Create(static (left, right) =>
            (left.Kind, left.Index, left.FromIndex) == (right.Kind, right.Index, right.FromIndex) && StateEquality.AreIdentical(left.NewItem, right.NewItem)));

    public sealed override void CollectNodes(List<StateNode> nodes, bool added) => StateNode.Collect(nodes, added ? Added : Removed);

    public sealed override void Undo(ThreadState thread)
    {
        foreach (var recorder in List.Recorders)
        {
            recorder.OnUndoing(this);
        }

        List.CarryOut(Inverse());
        List.Contents.Revert(VersionBefore, thread);
    }

    protected sealed override void CondenseWith(List<Edit> all, List<Edit> result)
    {
        // So few are in proportion to the list already.
        if (all.Count <= 2 * List.Buffer.Count + 2)
        {
            result.AddRange(all);
            return;
        }

        var initial = new ListBuffer<T>();
        initial.Splice(0, 0, List.Buffer.Items);
        for (var i = all.Count - 1; i >= 0; i--)
        {
            ((ListEdit<T>)all[i]).Inverse().CarryOut(ref initial);
        }

        var replay = new ListReplay<T>(initial.Count);
        all.ForEach(edit => replay.Play((ListEdit<T>)edit, isOwn: false));

        // The empty one knows the version to go back to, even if the edits come to nothing.
        foreach (var edit in (ListEdit<T>[])[new ListSplice<T>(List, 0, [], []), .. replay.Remainder(List, initial.Items.ToArray())])
        {
            edit.VersionBefore = VersionBefore;
            result.Add(edit);
        }
    }
}

/// <summary>Replaces a run of items with another. Either may be empty.</summary>
internal sealed class ListSplice<T>(ListNode<T> list, int index, T[] removed, T[] added) : ListEdit<T>(list)
{
    public int Index => index;

    public override ReadOnlySpan<T> Removed => removed;

    public override ReadOnlySpan<T> Added => added;

    public override void CarryOut(ref ListBuffer<T> buffer) => buffer.Splice(index, removed.Length, added);

    public override ListEdit<T> Inverse() => new ListSplice<T>(List, index, added, removed);

    public override IEnumerable<ItemChange<T>> Changes()
    {
        var replaced = Math.Min(removed.Length, added.Length);
        for (var i = 0; i < replaced; i++)
        {
            yield return new(ItemChangeKind.Replace, index + i, removed[i], added[i]);
        }

        for (var i = removed.Length - 1; i >= replaced; i--)
        {
            yield return new(ItemChangeKind.Remove, index + i, removed[i], default!);
        }

        for (var i = replaced; i < added.Length; i++)
        {
            yield return new(ItemChangeKind.Insert, index + i, default!, added[i]);
        }
    }
}

/// <summary>Moves one item.</summary>
internal sealed class ListMove<T>(ListNode<T> list, int from, int to, T item) : ListEdit<T>(list)
{
    public int From => from;

    public int To => to;

    public override void CarryOut(ref ListBuffer<T> buffer) => buffer.Move(from, to);

    public override ListEdit<T> Inverse() => new ListMove<T>(List, to, from, item);

    public override IEnumerable<ItemChange<T>> Changes() => [new(ItemChangeKind.Move, to, item, item, from)];
}

/// <summary>Removes items from scattered places in one pass, or puts them back. The indexes ascend, and count in the longer list.</summary>
internal sealed class ListScatter<T>(ListNode<T> list, int[] indexes, T[] items, bool isRemoval) : ListEdit<T>(list)
{
    public override ReadOnlySpan<T> Removed => isRemoval ? items : [];

    public override ReadOnlySpan<T> Added => isRemoval ? [] : items;

    public override void CarryOut(ref ListBuffer<T> buffer)
    {
        var first = indexes[0];
        var longLength = indexes[^1] - first + 1;
        var shortLength = longLength - indexes.Length;
        var before = buffer.Items.Slice(first, isRemoval ? longLength : shortLength);
        var after = new T[isRemoval ? shortLength : longLength];
        for (int position = 0, hits = 0; position < longLength; position++)
        {
            var isHit = first + position == indexes[hits];
            if (!isRemoval)
            {
                after[position] = isHit ? items[hits] : before[position - hits];
            }
            else if (!isHit)
            {
                after[position - hits] = before[position];
            }

            hits += isHit ? 1 : 0;
        }

        buffer.Splice(first, before.Length, after);
    }

    public override ListEdit<T> Inverse() => new ListScatter<T>(List, indexes, items, !isRemoval);

    public override IEnumerable<ItemChange<T>> Changes()
    {
        for (var i = 0; i < indexes.Length; i++)
        {
            yield return isRemoval
                ? new(ItemChangeKind.Remove, indexes[^(i + 1)], items[^(i + 1)], default!)
                : new(ItemChangeKind.Insert, indexes[i], default!, items[i]);
        }
    }
}
