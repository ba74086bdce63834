namespace StateStore;

// Each write is one transaction, or part of the open one.
public sealed partial class StoreSet<T>
{
    /// <inheritdoc/>
    public bool Add(T item)
    {
        using var write = _node.BeginWrite();
        return Add(item, write.Thread);
    }

    /// <inheritdoc/>
    public bool Remove(T item)
    {
        using var write = _node.BeginWrite();
        return Remove(item, write.Thread);
    }

    /// <summary>Removes every item that matches.</summary>
    /// <returns>How many were removed.</returns>
    public int RemoveWhere(Predicate<T> match)
    {
        ArgumentNullException.ThrowIfNull(match);
        using var write = _node.BeginWrite();
        var matches = Array.FindAll(_node.Table.ToArray(static entry => entry.Key), match);
        foreach (var item in matches)
        {
            Remove(item, write.Thread);
        }

        return matches.Length;
    }

    /// <inheritdoc/>
    public void Clear()
    {
        using var write = _node.BeginWrite();
        _node.Clear(write.Thread);
    }

    /// <inheritdoc/>
    public void UnionWith(IEnumerable<T> other)
    {
        var items = ItemsToAdd(other);
        using var write = _node.BeginWrite();
        foreach (var item in items)
        {
            Add(item, write.Thread);
        }
    }

    /// <inheritdoc/>
    public void ExceptWith(IEnumerable<T> other)
    {
        var items = CollectionCopy.Of(other);
        using var write = _node.BeginWrite();
        foreach (var item in items)
        {
            Remove(item, write.Thread);
        }
    }

    /// <inheritdoc/>
    public void IntersectWith(IEnumerable<T> other)
    {
        var kept = new HashSet<T>(CollectionCopy.Of(other).ToArray(), Comparer);
        RemoveWhere(item => !kept.Contains(item));
    }

    /// <inheritdoc/>
    public void SymmetricExceptWith(IEnumerable<T> other)
    {
        var items = ItemsToAdd(other);
        var seen = new HashSet<T>(Comparer);
        using var write = _node.BeginWrite();
        foreach (var item in items)
        {
            if (seen.Add(item) && !Remove(item, write.Thread))
            {
                Add(item, write.Thread);
            }
        }
    }

    void ICollection<T>.Add(T item) => Add(item);

    // Checked before the first is added, so that bad input changes nothing.
    private static ReadOnlySpan<T> ItemsToAdd(IEnumerable<T> other)
    {
        var items = CollectionCopy.Of(other);
        foreach (var item in items)
        {
            if (item is null)
            {
                throw new ArgumentException("A StoreSet can't hold null.", nameof(other));
            }
        }

        return items;
    }

    private bool Add(T item, ThreadState thread)
    {
        var isNew = _node.Table.Find(item ?? throw new ArgumentNullException(nameof(item), "A StoreSet can't hold null.")) is null;
        if (isNew)
        {
            _node.Set(item, default, thread);
        }

        return isNew;
    }

    private bool Remove(T item, ThreadState thread) => item is not null && _node.Remove(item, thread, out _);
}
