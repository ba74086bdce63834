namespace StateStore;

/// <summary>The parts of a store that most stores never need, kept apart so that a row stays small. Later layers add fields of their own.</summary>
internal sealed partial class StoreExtras(StoreNode node)
{
    private IStorePart[] _parts = [];

    public IStorePart[] Parts => Volatile.Read(ref _parts);

    public TPart GetOrAdd<TPart>(object key, Func<StoreNode, object, TPart> create)
        where TPart : class, IStorePart
    {
        while (true)
        {
            var parts = Parts;
            foreach (var part in parts)
            {
                if (Equals(part.Key, key))
                {
                    return (TPart)part;
                }
            }

            Interlocked.CompareExchange(ref _parts, [.. parts, create(node, key)], parts);
        }
    }
}

/// <summary>Something a store makes on first need, and takes along when it joins a scope.</summary>
internal interface IStorePart
{
    object Key { get; }

    /// <inheritdoc cref="ScopeMember.HasWork"/>
    bool HasWork { get; }

    /// <inheritdoc cref="StateNode.OnMoved"/>
    void OnMoved(StoreScope from, ThreadState thread);
}
