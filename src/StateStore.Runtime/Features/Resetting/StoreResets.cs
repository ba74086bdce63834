namespace StateStore.CompilerServices;

/// <summary>Has stores remember what their construction gave them, in programs that reset any. Generated code turns it on. Call <see cref="Enable"/> yourself only if nothing but a plug-in or another language resets stores.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StoreResets
{
    /// <summary>Whether <see cref="Enable"/> has been called.</summary>
    public static bool IsEnabled => StoreNode.ConstructionListener is not null;

    /// <summary>Takes effect for the stores that are constructed from now on. An assembly that names <c>ResetState</c> calls it as it is loaded.</summary>
    public static void Enable() => StoreNode.ConstructionListener ??= new Listener();

    /// <summary>One of the primary constructor's arguments, which a store keeps for its initializers.</summary>
    public static T Argument<T>(IStore store, object?[]? arguments, int index) => arguments is null ? throw Refusal.NotEnabled(StoreNode.Of(store)) : (T)arguments[index]!;

    private sealed class Listener : IConstructionListener
    {
        public void OnCreated(StoreNode node) => Factory.Current?.Add(node);

        public Action? OnBinding(StoreNode node, IGeneratedStore store)
        {
            var factory = Factory.Current is { } current && current.HasMade(node) ? current : null;
            return factory is null && !node.Shape.ResetPlan.NeedsBirth ? null : Begin(node, store, factory);
        }

        public IStore? Construct(Func<IStore> factory)
        {
            var call = new Factory();
            return call.Run(() =>
            {
                var store = factory();
                if (store is IGeneratedStore generated && call.HasMade(generated.Node) && Birth.Of(generated.Node.Bind(generated)) is { IsComplete: false } birth)
                {
                    birth.Complete(call);
                }

                return store;
            });
        }

        // Of two threads that bind a store at once, the first has seen it unchanged.
        private static Action? Begin(StoreNode node, IStore store, Factory? factory)
        {
            var birth = new Birth(node, store);
            return node.Extras.GetOrAdd(birth.Key, (_, _) => birth) == birth ? () => birth.OnBound(factory) : null;
        }
    }
}
