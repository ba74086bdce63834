namespace StateStore;

// Each write is one transaction, or part of the open one.
public sealed partial class StoreDictionary<TKey, TValue>
{
    /// <summary>Adds a key.</summary>
    /// <exception cref="ArgumentException">The key is already there.</exception>
    public void Add(TKey key, TValue value)
    {
        if (!TryAdd(key, value))
        {
            throw new ArgumentException($"The key '{key}' is already in the dictionary.", nameof(key));
        }
    }

    /// <summary>Adds a key unless it is already there.</summary>
    /// <returns>Whether it was added.</returns>
    public bool TryAdd(TKey key, TValue value)
    {
        using var write = _node.BeginWrite();
        var isNew = _node.Table.Find(key) is null;
        if (isNew)
        {
            _node.Set(key, value, write.Thread);
        }

        return isNew;
    }

    /// <summary>The value of a key, which is first added with the given value if it isn't there.</summary>
    public TValue GetOrAdd(TKey key, TValue value) => GetOrAdd(key, _ => value);

    /// <summary>The value of a key, which is first added if it isn't there. Of several threads that ask at once, one calls its factory.</summary>
    public TValue GetOrAdd(TKey key, Func<TKey, TValue> create)
    {
        ArgumentNullException.ThrowIfNull(create);
        if (ThreadState.IsInOperation && _node.TryGet(key, out var present))
        {
            return present;
        }

        using var write = _node.BeginWrite();
        if (_node.Table.Find(key) is { } entry)
        {
            return entry.Value;
        }

        var value = create(key);
        _node.Set(key, value, write.Thread);
        return value;
    }

    /// <inheritdoc/>
    public bool Remove(TKey key) => Remove(key, out _);

    /// <summary>Removes a key and gives the value it had.</summary>
    /// <returns>Whether it was there.</returns>
    public bool Remove(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        using var write = _node.BeginWrite();
        return _node.Remove(key, write.Thread, out value);
    }

    /// <inheritdoc/>
    public void Clear()
    {
        using var write = _node.BeginWrite();
        _node.Clear(write.Thread);
    }

    void ICollection<KeyValuePair<TKey, TValue>>.Add(KeyValuePair<TKey, TValue> item) => Add(item.Key, item.Value);

    bool ICollection<KeyValuePair<TKey, TValue>>.Remove(KeyValuePair<TKey, TValue> item)
    {
        using var write = _node.BeginWrite();
        return _node.Table.Find(item.Key) is { } entry
            && EqualityComparer<TValue>.Default.Equals(entry.Value, item.Value)
            && _node.Remove(item.Key, write.Thread, out _);
    }
}
