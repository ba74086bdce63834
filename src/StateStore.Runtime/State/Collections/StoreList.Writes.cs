namespace StateStore;

// Each write is one transaction, or part of the open one.
public sealed partial class StoreList<T>
{
    /// <summary>Adds an item at the end.</summary>
    public void Add(T item) => Append([item]);

    /// <summary>Adds items at the end, in one transaction.</summary>
    public void AddRange(IEnumerable<T> items) => Append(CollectionCopy.Of(items));

    /// <summary>Inserts an item so that it has the given index.</summary>
    public void Insert(int index, T item) => Splice(index, 0, [item]);

    /// <summary>Inserts items so that the first has the given index, in one transaction.</summary>
    public void InsertRange(int index, IEnumerable<T> items) => Splice(index, 0, CollectionCopy.Of(items));

    /// <summary>Removes the first item equal to this one.</summary>
    /// <returns>Whether there was one.</returns>
    public bool Remove(T item)
    {
        using var write = _node.BeginWrite();
        var index = _node.Buffer.Items.IndexOf(item, comparer: null);
        if (index >= 0)
        {
            _node.Splice(index, 1, [], write.Thread);
        }

        return index >= 0;
    }

    /// <summary>Removes the item at an index.</summary>
    public void RemoveAt(int index)
    {
        using var write = _node.BeginWrite();
        ItemAt(index);
        _node.Splice(index, 1, [], write.Thread);
    }

    /// <summary>Removes a run of items, in one transaction.</summary>
    public void RemoveRange(int index, int count) => Splice(index, count, []);

    /// <summary>Removes every item that matches, in one transaction.</summary>
    /// <returns>How many were removed.</returns>
    public int RemoveAll(Predicate<T> match)
    {
        ArgumentNullException.ThrowIfNull(match);
        using var write = _node.BeginWrite();
        List<int> indexes = [];
        List<T> removed = [];
        var before = _node.Buffer.Items.ToArray();
        for (var i = 0; i < before.Length; i++)
        {
            if (match(before[i]))
            {
                indexes.Add(i);
                removed.Add(before[i]);
            }
        }

        ThrowIfChangedSince(before);
        if (indexes.Count > 0)
        {
            _node.Apply(new ListScatter<T>(_node, [.. indexes], [.. removed], isRemoval: true), write.Thread);
        }

        return indexes.Count;
    }

    /// <summary>Removes all items.</summary>
    public void Clear()
    {
        using var write = _node.BeginWrite();
        _node.Splice(0, _node.Buffer.Count, [], write.Thread);
    }

    /// <summary>Moves an item so that it has the new index.</summary>
    public void Move(int oldIndex, int newIndex)
    {
        using var write = _node.BeginWrite();
        var item = ItemAt(oldIndex);
        ItemAt(newIndex);
        if (oldIndex != newIndex)
        {
            _node.Apply(new ListMove<T>(_node, oldIndex, newIndex, item), write.Thread);
        }
    }

    /// <summary>Reverses the order of the items.</summary>
    public void Reverse()
    {
        using var write = _node.BeginWrite();
        var items = _node.Buffer.Items.ToArray();
        Array.Reverse(items);
        _node.Rearrange(items, write.Thread);
    }

    /// <summary>Sorts the items. Equal ones keep their order.</summary>
    public void Sort(IComparer<T>? comparer = null)
    {
        using var write = _node.BeginWrite();
        var before = _node.Buffer.Items.ToArray();
        var sorted = before.Order(comparer).ToArray();
        ThrowIfChangedSince(before);
        _node.Rearrange(sorted, write.Thread);
    }

    /// <inheritdoc cref="Sort(IComparer{T})"/>
    public void Sort(Comparison<T> comparison) => Sort(Comparer<T>.Create(comparison));

    private void Append(ReadOnlySpan<T> items)
    {
        using var write = _node.BeginWrite();
        _node.Splice(_node.Buffer.Count, 0, items, write.Thread);
    }

    private void Splice(int index, int count, ReadOnlySpan<T> inserted)
    {
        using var write = _node.BeginWrite();
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(index, _node.Buffer.Count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, _node.Buffer.Count - index);
        _node.Splice(index, count, inserted, write.Thread);
    }

    private void ThrowIfChangedSince(T[] before)
    {
        if (!_node.HasExactly(before))
        {
            throw new InvalidOperationException("The list was changed by the function passed to it. Finish one change before making the next.");
        }
    }
}
