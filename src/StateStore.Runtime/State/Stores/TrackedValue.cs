namespace StateStore;

/// <summary>
/// Something that a library keeps about a store, such as which of its fields have been edited. Reads are tracked and writes are rolled back like the store's own,
/// but it is no part of the state: history, JSON, change listeners and deep watchers don't see it. It lasts as long as its store, and is safe from any thread.
/// </summary>
/// <typeparam name="T">The type of the value.</typeparam>
public sealed class TrackedValue<T> : IStorePart
{
    private readonly Source _source;
    private T _value;

    /// <summary>Creates the value.</summary>
    /// <param name="owner">The store whose scope and transactions it shares.</param>
    /// <param name="value">What it holds at first.</param>
    public TrackedValue(IStore owner, T value)
    {
        var node = StoreNode.Of(owner);
        (_source, _value) = (new(node), value);
        node.Extras.GetOrAdd(this, static (_, self) => (IStorePart)self);
    }

    /// <summary>The value. Writing an equal one does nothing.</summary>
    public T Value
    {
        get => Operation.Read(_source.Home, this, static (self, thread) =>
        {
            thread.Reader?.Track(self._source, thread);
            return self._value;
        });

        set
        {
            ThreadState.Current.ThrowIfInSelector($"a value kept for {_source.Home.Label}");
            Transaction.Run(_source.Home, value, Write);
        }
    }

    object IStorePart.Key => this;

    bool IStorePart.HasWork => false;

    void IStorePart.OnMoved(StoreScope from, ThreadState thread) => Adoption.Recheck(_source, thread);

    private void Write(T value)
    {
        var (old, version) = (_value, _source.Version);
        if (StateEquality.AreEqual(old, value))
        {
            return;
        }

        _source.Home.Scope.OnRollback(thread =>
        {
            _value = old;
            _source.Revert(version, thread);
        });
        _value = value;
        _source.Change(ThreadState.Current);
    }
}
