namespace StateStore;

/// <summary>Sees how stores are constructed. There is one only in a program that resets stores, so others pay nothing for it.</summary>
internal interface IConstructionListener
{
    /// <summary>Called from the store's field initializers, before the node knows its store.</summary>
    void OnCreated(StoreNode node);

    /// <summary>The store's first use: its initializers have run, and nothing but a constructor has changed what they set.</summary>
    /// <returns>What to do once the node knows its store.</returns>
    Action? OnBinding(StoreNode node, IGeneratedStore store);

    /// <summary>Runs the factory of a scope or container, which alone shows where a construction ends.</summary>
    IStore? Construct(Func<IStore> factory);
}
