namespace StateStore;

/// <summary>A change to a list, whatever its items are.</summary>
internal abstract class ListEdit(StateNode node) : Edit(node)
{
    /// <summary>Starts what an optimistic run needs to take back its own edits among other people's.</summary>
    public abstract ListHistory StartHistory();
}

/// <inheritdoc/>
internal abstract class ListEdit<T>(ListNode<T> list) : ListEdit(list)
{
    public long VersionBefore { get; set; }

    public ListNode<T> List => (ListNode<T>)Node;

    public virtual ReadOnlySpan<T> Removed => [];

    public virtual ReadOnlySpan<T> Added => [];

    /// <summary>The edit as changes of one item each, every index counted after the steps before it.</summary>
    public abstract IEnumerable<ListStep<T>> Steps();

    public abstract void CarryOut(ref ListBuffer<T> buffer);

    public abstract override ListEdit<T> Inverse();

    public sealed override ListHistory StartHistory() => new ListHistory<T>(List);

    public sealed override UndoStep ToUndoStep() => new ListUndoStep<T>(this);

    public sealed override void Apply(ThreadState thread) => List.Apply(this, thread);

    public sealed override void Undo(ThreadState thread)
    {
        var inverse = Inverse();
        List.CarryOut(inverse);
        List.Contents.Revert(VersionBefore, thread);
        foreach (var view in List.Views)
        {
            view.TakeBack(inverse);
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

    public override IEnumerable<ListStep<T>> Steps()
    {
        var replaced = Math.Min(removed.Length, added.Length);
        for (var i = 0; i < replaced; i++)
        {
            yield return new(ListStepKind.Replace, index + i, removed[i], added[i]);
        }

        for (var i = removed.Length - 1; i >= replaced; i--)
        {
            yield return new(ListStepKind.Remove, index + i, removed[i], default!);
        }

        for (var i = replaced; i < added.Length; i++)
        {
            yield return new(ListStepKind.Insert, index + i, default!, added[i]);
        }
    }
}

/// <summary>Moves one item.</summary>
internal sealed class ListMove<T>(ListNode<T> list, int from, int to, T item) : ListEdit<T>(list)
{
    public override void CarryOut(ref ListBuffer<T> buffer) => buffer.Move(from, to);

    public override ListEdit<T> Inverse() => new ListMove<T>(List, to, from, item);

    public override IEnumerable<ListStep<T>> Steps() => [new(ListStepKind.Move, to, item, item, from)];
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

    public override IEnumerable<ListStep<T>> Steps()
    {
        for (var i = 0; i < indexes.Length; i++)
        {
            yield return isRemoval
                ? new(ListStepKind.Remove, indexes[^(i + 1)], items[^(i + 1)], default!)
                : new(ListStepKind.Insert, indexes[i], default!, items[i]);
        }
    }
}
