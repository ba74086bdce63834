namespace StateStore.DevTools;

/// <summary>One row or store with secrets, through time. A jump may put its state into another object, or leave it none.</summary>
internal sealed class SecretHolder(IStore store)
{
    public StoreShape Shape { get; } = ((IGeneratedStore)store).Shape;

    public IStore? Store { get; set; } = store;

    /// <summary>Its secrets, while it has no object.</summary>
    public StatePart[] Kept { get; set; } = [];
}
