namespace StateStore;

/// <summary>A tracked collection that code without its type arguments can fill.</summary>
internal interface IRefillable
{
    /// <summary>Replaces the contents with those of another collection of the same type. The comparer stays.</summary>
    void Refill(object source);
}

public sealed partial class StoreList<T> : IRefillable
{
    void IRefillable.Refill(object source)
    {
        Clear();
        AddRange((StoreList<T>)source);
    }
}

public sealed partial class StoreSet<T> : IRefillable
{
    void IRefillable.Refill(object source)
    {
        Clear();
        UnionWith((StoreSet<T>)source);
    }
}

public sealed partial class StoreDictionary<TKey, TValue> : IRefillable
{
    void IRefillable.Refill(object source)
    {
        Clear();
        foreach (var (key, value) in (StoreDictionary<TKey, TValue>)source)
        {
            this[key] = value;
        }
    }
}
