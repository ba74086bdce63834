namespace StateStore;

/// <summary>An edit as history keeps it.</summary>
internal abstract class UndoStep(Edit edit)
{
    public Edit Edit => edit;

    /// <summary>The state of what this edit took out of the tree.</summary>
    public Memento[] Left { get; set; } = [];

    /// <summary>The async action it was part of.</summary>
    public ActionRun? Run { get; set; }

    public bool IsUndoable { get; set; }

    public virtual bool IsTransient => false;

    /// <summary>The stores and collections that it took out of their place.</summary>
    public abstract List<StateNode> Removed();

    /// <summary>Those it took out or put in, and all that left with them.</summary>
    public IEnumerable<StateNode> Carried() => [.. Removed(), .. edit.Inverse().ToUndoStep().Removed(), .. Left.Select(memento => memento.Node)];

    /// <summary>Writes back exactly what was there, even over an equal value.</summary>
    public abstract void Revert(ThreadState thread);

    /// <summary>Whether it leaves its property, key or list as it was before an earlier step there.</summary>
    public abstract bool TakesBack(UndoStep earlier);

    protected static List<StateNode> NodesIn<T>(params ReadOnlySpan<T> values)
    {
        List<StateNode> nodes = [];
        foreach (var value in StateNode.CanBeNode<T>() ? values : [])
        {
            if (StateNode.Of(value) is { } node)
            {
                nodes.Add(node);
            }
        }

        return nodes;
    }
}

internal sealed class PropertyUndoStep<T>(PropertyEdit<T> edit) : UndoStep(edit)
{
    public override bool IsTransient => Write.Property.Traits.HasFlag(StateTraits.Transient);

    private PropertyEdit<T> Write => (PropertyEdit<T>)Edit;

    public override List<StateNode> Removed() => NodesIn<T>(Write.OldValue);

    public override void Revert(ThreadState thread) => new PropertyMemento<T>((StoreNode)Edit.Node, Write.Property, Write.OldValue).Restore(thread);

    public override bool TakesBack(UndoStep earlier) => Memento.AreIdentical(((PropertyEdit<T>)earlier.Edit).OldValue, Write.NewValue);
}

internal sealed class ListUndoStep<T>(ListEdit<T> edit) : UndoStep(edit)
{
    private ListEdit<T> Write => (ListEdit<T>)Edit;

    public override List<StateNode> Removed() => NodesIn(Write.Removed);

    public override void Revert(ThreadState thread) => Write.Inverse().Apply(thread);

    public override bool TakesBack(UndoStep earlier) => Write.Steps().SequenceEqual(
        ((ListEdit<T>)earlier.Edit).Inverse().Steps(),
        EqualityComparer<ListStep<T>>.Create(static (left, right) =>
            (left.Kind, left.Index, left.FromIndex) == (right.Kind, right.Index, right.FromIndex) && Memento.AreIdentical(left.NewItem, right.NewItem)));
}

internal sealed class TableUndoStep<TKey, TValue>(TableEdit<TKey, TValue> edit) : UndoStep(edit)
    where TKey : notnull
{
    private TableEdit<TKey, TValue> Write => (TableEdit<TKey, TValue>)Edit;

    public override List<StateNode> Removed() => [.. Write.After.IsPresent ? [] : NodesIn<TKey>(Write.Key), .. NodesIn<TValue>(Write.Before.Value)];

    public override void Revert(ThreadState thread)
    {
        if (Write.Before.IsPresent)
        {
            Write.Table.Overwrite(Write.Key, Write.Before.Value, thread, Write.Entry);
        }
        else
        {
            Write.Table.Remove(Write.Key, thread, out _);
        }
    }

    // A key that was removed and added again has another entry, and so another place in the order.
    public override bool TakesBack(UndoStep earlier) => (TableEdit<TKey, TValue>)earlier.Edit is var first && first.Before.IsPresent
        ? Write.After.IsPresent && Write.Entry == first.Entry && Memento.AreIdentical(first.Before.Value, Write.After.Value)
        : !Write.After.IsPresent;
}
