namespace StateStore.CompilerServices;

/// <summary>
/// For a store whose class has a <c>PropertyChanged</c> event of its own: what to add to that event
/// so that a handler is called on the context it subscribed on. For generated code only.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PropertyRelay
{
    private static readonly ConditionalWeakTable<StoreNode, StrongBox<HandlerList>> Relayed = [];

    /// <summary>The delegate to subscribe in the handler's place.</summary>
    public static PropertyChangedEventHandler? Add(IStore store, PropertyChangedEventHandler? handler)
    {
        // If this is the store's first use, its computed properties are looked at before the handler is there to hear of it.
        var node = StoreNode.Of(store);
        ThreadState.Current.Settle();
        if (handler is null || HandlerContext.Capture() is not { } context)
        {
            return handler;
        }

        using var operation = Operation.Enter(node);
        return Relayed.GetValue(node, static node => new(new(node))).Value.Add(handler, context).Raise;
    }

    /// <summary>The delegate to unsubscribe in the handler's place.</summary>
    public static PropertyChangedEventHandler? Remove(IStore store, PropertyChangedEventHandler? handler)
    {
        var node = StoreNode.Of(store);
        if (handler is null || !Relayed.TryGetValue(node, out var handlers))
        {
            return handler;
        }

        using var operation = Operation.Enter(node);
        return handlers.Value.Remove(handler) is { } relay ? relay.Raise : handler;
    }
}
