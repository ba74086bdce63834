namespace StateStore;

/// <summary>
/// Reads, writes and copies any store or tracked collection without knowing its class, one level at a time.
/// It needs no JSON, and covers secret and transient state. A holder is a value whose <see cref="KindOf"/> is not <see cref="StateKind.Value"/>.
/// </summary>
public static class StateParts
{
    /// <summary>Whether the value is a store, one of the tracked collections, or neither.</summary>
    public static StateKind KindOf(object? value) => value switch
    {
        IGeneratedStore => StateKind.Store,
        ITrackedCollection collection => ((CollectionNode)collection.Node).PartsKind,
        _ => StateKind.Value,
    };

    /// <summary>The scope that the holder belongs to.</summary>
    /// <exception cref="ArgumentException">It is no store or tracked collection.</exception>
    public static StoreScope ScopeOf(object holder) => NodeOf(holder).Scope;

    /// <summary>All that the holder has directly, in order and as of one moment. The read is tracked.</summary>
    /// <inheritdoc cref="ScopeOf" path="/exception"/>
    public static StatePart[] Read(object holder) => Read(NodeOf(holder), onlyHolders: false);

    /// <summary>The parts whose values are holders themselves. The read doesn't depend on text, numbers and the like, so editing those leaves a walk of the whole tree valid.</summary>
    /// <inheritdoc cref="ScopeOf" path="/exception"/>
    public static StatePart[] ReadNested(object holder) => Array.FindAll(Read(NodeOf(holder), onlyHolders: true), static part => StateNode.Of(part.Value) is not null);

    /// <summary>
    /// Gives the holder these parts in one transaction, writing only what differs. A store's other properties stay as they are, and
    /// its setters and hooks don't run, so get-only state can be written. A collection ends up with exactly these items, in this order.
    /// </summary>
    /// <exception cref="ArgumentException">It is no store or tracked collection, or a part is not one of that store's properties. Nothing has changed.</exception>
    /// <exception cref="InvalidCastException">A key or value has the wrong type. Nothing has changed.</exception>
    public static void Write(object holder, IEnumerable<StatePart> parts)
    {
        ArgumentNullException.ThrowIfNull(parts);
        var (node, thread, all) = (NodeOf(holder), ThreadState.Current, parts.ToArray());
        if (node.IsNewborn(thread) && node is CollectionNode or StoreNode { IsCopy: true })
        {
            // A transaction would end its construction.
            Write(node, all, thread);
            return;
        }

        thread.ThrowIfInSelector(node.Label);
        Transaction.Run(node, thread, thread =>
        {
            var before = node.IsPinned ? null : ChildrenOf(node);
            Write(node, all, thread);

            // What a copy has handed to its original must join a scope together with that.
            foreach (var gone in before?.Except(ChildrenOf(node)).Where(child => child.FirstOwnerId == node.Id) ?? [])
            {
                gone.FirstOwnerId = 0;
            }
        });
    }

    /// <summary>
    /// Another holder of the same class in the same scope, to be filled with <see cref="Write(object, IEnumerable{StatePart})"/>. A collection is empty and has the same comparer.
    /// A store has the same values in its properties and fields, but no event handlers. No constructor runs for it, and its initializer actions never do.
    /// </summary>
    /// <inheritdoc cref="ScopeOf" path="/exception"/>
    /// <exception cref="NotSupportedException">The store's class was compiled with StateStore 0.1.0.</exception>
    public static object CreateLike(object holder)
    {
        var node = NodeOf(holder);
        if (ThreadState.Current.CreatingScope == node.Scope)
        {
            // It is then part of what the running transaction constructs, and nobody hears of the writes that fill it.
            return Create();
        }

        using var construction = Construction.In(node.Scope);
        return Create();

        object Create() => node is StoreNode store ? store.Clone() : ((CollectionNode)node).CreateEmpty();
    }

    private static StateNode NodeOf(object holder)
    {
        ArgumentNullException.ThrowIfNull(holder);
        return StateNode.Of(holder) ?? throw new ArgumentException($"A {holder.GetType()} is no store or tracked collection.", nameof(holder));
    }

    private static List<StateNode> ChildrenOf(StateNode node)
    {
        List<StateNode> children = [];
        node.CollectChildren(children);
        return children;
    }

    private static StatePart[] Read(StateNode node, bool onlyHolders) => Operation.Read(node, node, (node, _) =>
    {
        if (node is CollectionNode collection)
        {
            return onlyHolders && !collection.CanHoldNodes ? [] : collection.ReadParts();
        }

        var (store, parts) = (((StoreNode)node).Store, new List<StatePart>());
        foreach (var member in store.Shape.Members)
        {
            if (member is StateProperty property && !(onlyHolders && property.IsPlainIn(store)))
            {
                parts.Add(new(property, property.ReadTrackedBoxed(store)));
            }
        }

        return [.. parts];
    });

    private static void Write(StateNode node, StatePart[] parts, ThreadState thread)
    {
        if (node is CollectionNode collection)
        {
            collection.WriteParts(parts, thread);
            return;
        }

        var store = (StoreNode)node;
        foreach (var part in parts)
        {
            // By index, which outlasts a hot reload.
            if (part.Key is not StateProperty property || !Array.Exists(store.Shape.Members, member => member.Index == property.Index && member.Name == property.Name))
            {
                throw new ArgumentException($"{store.Shape.Name} has no such property as '{part.PropertyName}'. Use the keys of the parts that were read from a store of its class.", nameof(parts));
            }

            property.Put(store, part.Value, thread);
        }
    }
}
